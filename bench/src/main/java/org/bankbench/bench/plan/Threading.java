package org.bankbench.bench.plan;

import java.io.Serializable;

/**
 * How an experiment's threads run.
 *
 * @param carriers the carriers of virtual threads; 0 for platform threads
 * @param pin whether each platform thread, or each carrier, is bound to one CPU
 */
public record Threading(ThreadKind kind, int carriers, boolean pin) implements Serializable {
  /** The kinds of Java thread. */
  public enum ThreadKind implements Labelled {
    PLATFORM,
    VIRTUAL
  }

  /** Returns how many threads can run at the same moment. */
  public int parallelism(int cpus) {
    return kind == ThreadKind.VIRTUAL ? Math.min(carriers, cpus) : cpus;
  }
}
