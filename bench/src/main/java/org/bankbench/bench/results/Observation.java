package org.bankbench.bench.results;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One point, reduced to one value of each metric for each fork. Counts are per operation. A point
 * with no score has no values.
 *
 * @param byFork each metric that was measured, with its value in each fork
 * @param concurrency the same as {@code threads}, unless a file gives an observed mean such as 2.6;
 *     then {@code threads} is that rounded up
 * @param statedError the error of throughput, if a file gives that in place of repeats
 * @param turns each fork's turns, if it took turns with its rivals; the forks of all such points
 *     are then paired by their index, the generation
 * @param disturber who took the workers' CPUs; null unless the point is disturbed, and also then if
 *     the point was read from a table
 * @param details each fork as it was stored, if the point is one of ours and has a score
 */
public record Observation(
    Setup setup,
    String subject,
    int threads,
    PointStatus status,
    String note,
    Map<Metric, List<Double>> byFork,
    double concurrency,
    @Nullable StatedError statedError,
    List<List<Turn>> turns,
    @Nullable Disturber disturber,
    List<Fork> details) {

  /** A point with no known disturber, and no details. */
  public Observation(
      Setup setup,
      String subject,
      int threads,
      PointStatus status,
      String note,
      Map<Metric, List<Double>> byFork,
      double concurrency,
      @Nullable StatedError statedError,
      List<List<Turn>> turns) {
    this(
        setup,
        subject,
        threads,
        status,
        note,
        byFork,
        concurrency,
        statedError,
        turns,
        null,
        List.of());
  }

  /** Returns a metric's value in each fork; empty if it was not measured. */
  public List<Double> forks(Metric metric) {
    return byFork.getOrDefault(metric, List.of());
  }

  /** Returns the mean of a metric, or {@code NaN} if it was not measured. */
  public double mean(Metric metric) {
    return forks(metric).stream().mapToDouble(value -> value).average().orElse(Double.NaN);
  }

  /** Returns a metric as reports give it: its mean or, for a longest time, its largest value. */
  public double summary(Metric metric) {
    return metric.isMaximum()
        ? forks(metric).stream().mapToDouble(value -> value).max().orElse(Double.NaN)
        : mean(metric);
  }
}
