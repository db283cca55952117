package org.bankbench.bench.results;

import java.util.List;
import java.util.Map;

/**
 * One point, reduced to one value of each metric for each fork. Counts are per operation. A point
 * with no score has no values.
 */
public record Observation(
    Setup setup,
    String subject,
    int threads,
    Status status,
    String note,
    Map<Metric, List<Double>> byFork) {

  /** Returns a metric's value in each fork; empty if it was not measured. */
  public List<Double> forks(Metric metric) {
    return byFork.getOrDefault(metric, List.of());
  }

  /** Returns the mean of a metric, or {@code NaN} if it was not measured. */
  public double mean(Metric metric) {
    return forks(metric).stream().mapToDouble(value -> value).average().orElse(Double.NaN);
  }
}
