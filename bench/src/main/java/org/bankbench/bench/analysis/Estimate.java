package org.bankbench.bench.analysis;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** A value and its 95% interval, whose ends are {@code NaN} if there were no repeats. */
public record Estimate(double value, double low, double high) {
  public static final Estimate NONE = bare(Double.NaN);

  /** Inverting the distribution is slow, and a large file asks for the same few values. */
  private static final Map<Double, Double> T_QUANTILES = new ConcurrentHashMap<>();

  static Estimate bare(double value) {
    return new Estimate(value, Double.NaN, Double.NaN);
  }

  /**
   * Returns the mean, with Student's interval; no metric is negative, so neither is its low end.
   */
  static Estimate meanOf(List<Double> forks) {
    double mean = mean(forks);
    if (forks.size() < 2) {
      return bare(mean);
    }
    double half = quantile(forks.size() - 1) * Math.sqrt(varianceOfMean(forks));
    return new Estimate(mean, Math.max(0, mean - half), mean + half);
  }

  /** Returns the ratio of two means, with Welch's interval for its logarithm. */
  static Estimate ratioOf(List<Double> top, List<Double> bottom) {
    double ratio = mean(top) / mean(bottom);
    if (top.size() < 2 || bottom.size() < 2) {
      return bare(ratio);
    }
    double first = varianceOfMean(top) / Math.pow(mean(top), 2);
    double second = varianceOfMean(bottom) / Math.pow(mean(bottom), 2);
    double sum = first + second;
    if (!(sum > 0)) {
      return new Estimate(ratio, ratio, ratio);
    }
    double freedom =
        sum * sum / (first * first / (top.size() - 1) + second * second / (bottom.size() - 1));
    double factor = Math.exp(quantile(Math.max(1, Math.floor(freedom * 10) / 10)) * Math.sqrt(sum));
    return new Estimate(ratio, ratio / factor, ratio * factor);
  }

  public boolean exists() {
    return !Double.isNaN(value);
  }

  public boolean hasInterval() {
    return !Double.isNaN(low) && !Double.isNaN(high);
  }

  /** Says whether both have intervals, and those share a value. */
  boolean overlaps(Estimate other) {
    return low <= other.high && other.low <= high;
  }

  public Estimate times(double factor) {
    return new Estimate(value * factor, low * factor, high * factor);
  }

  private static double mean(List<Double> values) {
    return values.stream().mapToDouble(value -> value).average().orElse(Double.NaN);
  }

  private static double varianceOfMean(List<Double> values) {
    return StatUtils.variance(values.stream().mapToDouble(value -> value).toArray())
        / values.size();
  }

  private static double quantile(double freedom) {
    return T_QUANTILES.computeIfAbsent(
        freedom, _ -> new TDistribution(freedom).inverseCumulativeProbability(0.975));
  }
}
