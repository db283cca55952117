package org.bankbench.simulator.model;

/** What the simulated threads do. The simulator's class loader must have loaded its code. */
public interface Work {
  /** Called on thread {@code index}; returns the call that this thread then makes over and over. */
  Runnable callOf(int index);

  /** Called when every thread has ended its last call. It takes no simulated time. */
  default void verify() {}
}
