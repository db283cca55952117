package org.bankbench.bench.analysis;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.Observation;
import org.bankbench.bench.results.StatedError;
import org.jspecify.annotations.Nullable;

/** A value and its 95% interval, whose ends are {@code NaN} if there were no repeats. */
public record Estimate(double value, double low, double high) {
  public static final Estimate NONE = bare(Double.NaN);

  /** Inverting the distribution is slow, and a large file asks for the same few values. */
  private static final Map<Double, Double> T_QUANTILES = new ConcurrentHashMap<>();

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
    double half = quantile(forks.size() - 1) * Math.sqrt(varianceOfMean(forks));
    return around(mean, half);
  }

  /**
   * Returns the ratio of paired values, with Student's interval for the mean of its logarithm.
   * Whatever slows both of a pair alike cancels out. A pair that lacks a positive value is left
   * out.
   */
  static Estimate pairedRatioOf(List<Double> top, List<Double> bottom) {
    List<Double> logs =
        IntStream.range(0, Math.min(top.size(), bottom.size()))
            .mapToObj(pair -> Math.log(top.get(pair) / bottom.get(pair)))
            .filter(Double::isFinite)
            .toList();
    double mean = mean(logs);
    if (logs.size() < 2) {
      return bare(Math.exp(mean));
    }
    double half = quantile(logs.size() - 1) * Math.sqrt(varianceOfMean(logs));
    return new Estimate(Math.exp(mean), Math.exp(mean - half), Math.exp(mean + half));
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
    double half = quantile(error.freedom()) * error.relative() * mean.value;
    return around(mean.value, half);
  }

  /** Returns the ratio of two unpaired throughputs, with Welch's interval for its logarithm. */
  static Estimate ratioOf(Observation top, Observation bottom) {
    return welch(
        top.mean(Metric.OPS_PER_SECOND) / bottom.mean(Metric.OPS_PER_SECOND),
        errorOf(top),
        errorOf(bottom));
  }

  /** Returns the ratio of two means, with Welch's interval for its logarithm. */
  static Estimate ratioOf(List<Double> top, List<Double> bottom) {
    return welch(mean(top) / mean(bottom), errorOf(top), errorOf(bottom));
  }

  private static Estimate welch(
      double ratio, @Nullable StatedError top, @Nullable StatedError bottom) {
    if (top == null || bottom == null) {
      return bare(ratio);
    }
    double first = top.relative() * top.relative();
    double second = bottom.relative() * bottom.relative();
    double sum = first + second;
    if (Double.isNaN(sum)) {
      return bare(ratio);
    }
    if (sum == 0) {
      return new Estimate(ratio, ratio, ratio);
    }
    double freedom =
        sum * sum / (first * first / top.freedom() + second * second / bottom.freedom());
    double factor = Math.exp(quantile(Math.max(1, Math.floor(freedom * 10) / 10)) * Math.sqrt(sum));
    return new Estimate(ratio, ratio / factor, ratio * factor);
  }

  private static @Nullable StatedError errorOf(Observation point) {
    return point.statedError() != null
        ? point.statedError()
        : errorOf(point.forks(Metric.OPS_PER_SECOND));
  }

  private static @Nullable StatedError errorOf(List<Double> forks) {
    if (forks.size() < 2) {
      return null;
    }
    double error = Math.sqrt(varianceOfMean(forks));
    // A subject that finished nothing in any fork is surely slower, though 0 / 0 is no number.
    return new StatedError(error == 0 ? 0 : error / mean(forks), forks.size() - 1);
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
