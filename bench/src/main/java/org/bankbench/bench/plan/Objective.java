package org.bankbench.bench.plan;

import java.io.Serializable;

/** A limit on one percentile of the latency, such as 200 µs for the 99.9th. */
public record Objective(double percentile, long nanos) implements Serializable {
  /** A percentile is quoted only if this many calls lie beyond it. */
  private static final int CALLS_BEYOND = 10;

  /** Returns how many calls it takes to quote a percentile. */
  public static long callsFor(double percentile) {
    return Math.round(CALLS_BEYOND * 100 / (100 - percentile));
  }

  /** Returns p99.9 for 99.9. */
  public static String name(double percentile) {
    return "p" + Words.plain(percentile);
  }
}
