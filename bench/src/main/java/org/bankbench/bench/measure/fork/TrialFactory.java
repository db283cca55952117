package org.bankbench.bench.measure.fork;

import java.io.Serializable;
import java.util.List;

/** All that a fork needs in order to set up one point. It is made in the parent. */
public interface TrialFactory extends Serializable {
  Trial create();

  /** Returns where the subject's classes are, if it is the user's. */
  default List<String> classPath() {
    return List.of();
  }
}
