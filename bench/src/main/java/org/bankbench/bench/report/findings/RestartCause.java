package org.bankbench.bench.report.findings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.results.Metric;

/** Why transactions had to start again. */
public enum RestartCause {
  CONFLICT("conflict", Metric.ABORTS_CONFLICT),
  CAPACITY("capacity", Metric.ABORTS_CAPACITY),
  EXPLICIT("fallback in progress", Metric.ABORTS_EXPLICIT),
  OTHER("interrupt or instruction", Metric.ABORTS_OTHER),
  VALIDATION("stale read", Metric.ABORTS_VALIDATION),
  LOCKED("locked cell", Metric.ABORTS_LOCKED),
  UNKNOWN("retry, cause not told", Metric.RETRIES);

  public final String label;
  private final Metric metric;

  RestartCause(String label, Metric metric) {
    this.label = label;
    this.metric = metric;
  }

  /**
   * Returns the aborts for each thousand operations; {@code NaN} if the subject does not count
   * them.
   */
  public double perThousand(Score score) {
    boolean countedByCause = this == UNKNOWN && !Double.isNaN(score.mean(Metric.ABORTS_VALIDATION));
    return countedByCause ? Double.NaN : 1e3 * score.mean(metric);
  }

  /** Returns the cause of most of a subject's restarts; empty if it counted none. */
  public static Optional<RestartCause> chief(Score score) {
    return Arrays.stream(values())
        .filter(cause -> cause.perThousand(score) > 0)
        .max(Comparator.comparingDouble(cause -> cause.perThousand(score)));
  }
}
