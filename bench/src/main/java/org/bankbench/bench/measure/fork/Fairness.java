package org.bankbench.bench.measure.fork;

import java.util.Arrays;

/** How evenly threads that compete for one budget have shared it. */
public final class Fairness {
  private Fairness() {}

  /** Returns the mean distance from a fair share, in percent of that share. */
  public static double deviationPercent(long... taken) {
    double fair = Arrays.stream(taken).average().orElseThrow();
    return 100
        * Arrays.stream(taken)
            .mapToDouble(count -> Math.abs(count - fair) / fair)
            .average()
            .orElseThrow();
  }
}
