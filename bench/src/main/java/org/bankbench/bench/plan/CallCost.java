package org.bankbench.bench.plan;

/**
 * A guess at what a workload's calls cost the simulator, in its steps.
 *
 * @param mostSteps of the heaviest kind of call
 * @param warmUpCalls after how many calls the threads have touched most of the data
 */
public record CallCost(double meanSteps, double mostSteps, double warmUpCalls) {
  /** A call that takes a lock or two, and changes a few words. */
  public static final double SHORT_CALL_STEPS = 200;

  public static CallCost ofEach(double steps) {
    return new CallCost(steps, steps, 0);
  }
}
