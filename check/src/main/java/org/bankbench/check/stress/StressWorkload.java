package org.bankbench.check.stress;

import java.util.List;
import java.util.random.RandomGenerator;
import org.bankbench.check.harness.Violation;
import org.bankbench.check.model.Rule;

/**
 * Calls on one bank or lock, and what must hold of their results. Its methods throw {@link
 * Violation}.
 */
public interface StressWorkload {
  /** One thread's part. It keeps its own records, so that checking adds no synchronisation. */
  interface Client {
    /** Makes a call or two, and returns how many. */
    int step(RandomGenerator random);
  }

  /** Called for each thread before any starts. */
  Client newClient();

  /** Called after every thread has ended. */
  void verify();

  /** Says what the threads do. */
  List<String> describe();

  default Violation violation(Rule rule, String problem) {
    return new Violation(rule, problem, describe(), "");
  }
}
