package org.bankbench.bench.analysis;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.Observation;
import org.bankbench.bench.results.StatedError;

/** A value and its 95% interval, whose ends are {@code NaN} if there were no repeats. */
public record Estimate(double value, double low, double high) {
  public static final Estimate NONE = bare(Double.NaN);

  /** Inverting the distribution is slow, and a large file asks for the same few values. */
  private static final Map<List<Double>, Double> T_QUANTILES = new ConcurrentHashMap<>();

  /** Returns a value with no interval. */
  public static Estimate bare(double value) {
    return new Estimate(value, Double.NaN, Double.NaN);
  }

  /** Returns the mean, with Student's interval. */
  static Estimate meanOf(List<Double> forks) {
    double mean = mean(forks);
    if (forks.size() < 2) {
      return bare(mean);
    }
    double half = quantile(forks.size() - 1, 0.975) * Math.sqrt(varianceOfMean(forks));
    return around(mean, half);
  }

  /**
   * Returns mean ± half. A positive mean cannot be 0, so a low end that would reach 0 is found on a
   * log scale.
   */
  private static Estimate around(double mean, double half) {
    double low = half < mean || mean == 0 ? mean - half : mean * Math.exp(-half / mean);
    return new Estimate(mean, low, mean + half);
  }

  /** Returns a point's throughput, with the interval of its repeats or of its file's own error. */
  static Estimate throughputOf(Observation point) {
    Estimate mean = meanOf(point.forks(Metric.OPS_PER_SECOND));
    StatedError error = point.statedError();
    if (error == null) {
      return mean;
    }
    double half = quantile(error.freedom(), 0.975) * error.relative() * mean.value;
    return around(mean.value, half);
  }

  public boolean exists() {
    return !Double.isNaN(value);
  }

  public boolean hasInterval() {
    return !Double.isNaN(low) && !Double.isNaN(high);
  }

  public Estimate times(double factor) {
    return new Estimate(value * factor, low * factor, high * factor);
  }

  static double mean(List<Double> values) {
    return values.stream().mapToDouble(value -> value).average().orElse(Double.NaN);
  }

  private static double varianceOfMean(List<Double> values) {
    return StatUtils.variance(values.stream().mapToDouble(value -> value).toArray())
        / values.size();
  }

  /** Returns a quantile of Student's distribution. */
  static double quantile(double freedom, double probability) {
    return T_QUANTILES.computeIfAbsent(
        List.of(freedom, probability),
        _ -> new TDistribution(freedom).inverseCumulativeProbability(probability));
  }
}
