package org.bankbench.simulator.model;

/**
 * One simulation. Thread {@code i} has core {@code i} to itself.
 *
 * <p>Its length is counted in <em>steps</em>: accesses, turns of loops, and the like. Real time and
 * memory grow with them, and unlike real time they are the same in every run.
 *
 * @param accessNanos the price of a step that needs nothing from another core
 * @param steps how many to simulate; more if the threads have not made {@code calls} by then
 * @param warmUpCalls the fewest before any counts; a quarter of the steps and calls warm up anyway
 * @param longestCallSteps after how many steps in which no call ends the program counts as stuck
 * @param freezeNanos if not 0, one thread after another is stopped for this long inside a call
 */
public record Experiment(
    SimulatedMachine machine,
    int threads,
    long seed,
    double accessNanos,
    long steps,
    long calls,
    long warmUpCalls,
    long longestCallSteps,
    double freezeNanos) {

  public Experiment withCalls(long fewest) {
    return new Experiment(
        machine, threads, seed, accessNanos, steps, fewest, 0, longestCallSteps, freezeNanos);
  }
}
