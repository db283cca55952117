package org.bankbench.simulator.model;

import java.util.List;

/**
 * What happened after the warm-up.
 *
 * @param nanos the time in which calls were counted; with freezes, only the time during them
 * @param steps those that were priced at {@link Experiment#accessNanos}
 * @param tokens of {@code Blackhole.consumeCPU}
 * @param subjectShare of the threads' time, in which they worked in the subject's own code
 * @param stalls the largest first
 */
public record Outcome(
    double nanos,
    List<Calls> threads,
    long steps,
    long tokens,
    int freezes,
    double subjectShare,
    List<Stall> stalls) {
  /**
   * One thread's calls.
   *
   * @param all with those of the warm-up, and the last one
   * @param longestNanos from its first access outside the harness; frozen calls are left out
   */
  public record Calls(long counted, long all, double longestNanos) {}

  public long calls() {
    return threads.stream().mapToLong(Calls::counted).sum();
  }
}
