package org.bankbench.bench.results;

import java.util.List;
import org.HdrHistogram.Histogram;

/** Builds timed turns for tests. */
public final class TimedTurns {
  private TimedTurns() {}

  /** Takes pairs of a latency and the number of calls that had it. */
  public static Histogram histogram(long... nanosAndCounts) {
    Histogram histogram = new Histogram(TimedTurn.DIGITS);
    for (int i = 0; i < nanosAndCounts.length; i += 2) {
      histogram.recordValueWithCount(nanosAndCounts[i], nanosAndCounts[i + 1]);
    }
    return histogram;
  }

  /** Returns a turn that keeps up, and whose 20,000 transfers all take this long. */
  public static TimedTurn of(double rate, long nanos, boolean floor) {
    return new TimedTurn(
        rate,
        rate,
        false,
        floor,
        List.of(TimedTurn.Calls.of("transfer", 1, histogram(nanos, 20_000))));
  }
}
