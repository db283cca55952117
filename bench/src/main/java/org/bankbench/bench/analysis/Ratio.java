package org.bankbench.bench.analysis;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.util.MathArrays;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.Observation;
import org.bankbench.bench.results.StatedError;
import org.jspecify.annotations.Nullable;

/**
 * One mean divided by another. Every ratio, speed-up and change is one of these, so they all agree
 * with the scores and with their order.
 *
 * @param error the standard error of its logarithm; {@code NaN} without repeats
 * @param freedom the degrees of freedom of that error
 */
record Ratio(double value, double error, double freedom) {
  static final Ratio NONE = bare(Double.NaN);

  /** Returns the ratio of two points of one run: paired by generation, if they took turns. */
  static Ratio of(Observation top, Observation bottom) {
    return top.turns().isEmpty() || bottom.turns().isEmpty()
        ? unpaired(top, bottom)
        : paired(top.forks(Metric.OPS_PER_SECOND), bottom.forks(Metric.OPS_PER_SECOND));
  }

  /**
   * Takes the error from how differently the two stray from their means in each generation (the
   * delta method). Whatever slows both alike cancels out.
   */
  static Ratio paired(List<Double> top, List<Double> bottom) {
    double value = Estimate.mean(top) / Estimate.mean(bottom);
    int pairs = Math.min(top.size(), bottom.size());
    if (pairs < 2) {
      return bare(value);
    }
    int generations = Math.max(top.size(), bottom.size());
    double error =
        MathArrays.distance(
            Arrays.copyOf(deviations(top), generations),
            Arrays.copyOf(deviations(bottom), generations));
    return new Ratio(value, error, pairs - 1);
  }

  /** Returns the ratio of two independent points, with Welch's degrees of freedom. */
  static Ratio unpaired(Observation top, Observation bottom) {
    double value = top.mean(Metric.OPS_PER_SECOND) / bottom.mean(Metric.OPS_PER_SECOND);
    StatedError ofTop = errorOf(top);
    StatedError ofBottom = errorOf(bottom);
    if (ofTop == null || ofBottom == null) {
      return bare(value);
    }
    double first = ofTop.relative() * ofTop.relative();
    double second = ofBottom.relative() * ofBottom.relative();
    double sum = first + second;
    double freedom =
        sum * sum / (first * first / ofTop.freedom() + second * second / ofBottom.freedom());
    // Rounded, so that few quantiles need computing.
    return new Ratio(value, Math.sqrt(sum), freedom > 1 ? Math.floor(freedom * 10) / 10 : 1);
  }

  boolean hasError() {
    return !Double.isNaN(value) && !Double.isNaN(error);
  }

  Ratio times(double factor) {
    return new Ratio(value * factor, error, freedom);
  }

  Estimate estimate() {
    if (!hasError()) {
      return Estimate.bare(value);
    }
    double factor = Math.exp(Estimate.quantile(freedom, 0.975) * error);
    return new Estimate(value, value / factor, value * factor);
  }

  /** Returns the chance that equal subjects give a ratio this far from 1; NaN without repeats. */
  double pValue() {
    if (!hasError()) {
      return Double.NaN;
    }
    double t = value == 1 ? 0 : Math.log(value) / error;
    return Beta.regularizedBeta(freedom / (freedom + t * t), freedom / 2, 0.5);
  }

  /** Says whether the two surely differ by less than a share: two one-sided tests at 5%. */
  boolean isWithin(double share) {
    return hasError()
        && Math.abs(Math.log(value)) + Estimate.quantile(freedom, 1 - Significance.LEVEL) * error
            <= Math.log1p(share);
  }

  private static Ratio bare(double value) {
    return new Ratio(value, Double.NaN, Double.NaN);
  }

  private static @Nullable StatedError errorOf(Observation point) {
    List<Double> forks = point.forks(Metric.OPS_PER_SECOND);
    return point.statedError() != null || forks.size() < 2
        ? point.statedError()
        : new StatedError(MathArrays.safeNorm(deviations(forks)), forks.size() - 1);
  }

  /** Returns each fork's deviation, scaled so that their norm is the mean's relative error. */
  private static double[] deviations(List<Double> forks) {
    double mean = Estimate.mean(forks);
    double scale = Math.sqrt(forks.size() * (forks.size() - 1.0));
    // A subject that finished nothing in any fork is surely slower, though 0 / 0 is no number.
    return forks.stream().mapToDouble(fork -> mean == 0 ? 0 : (fork / mean - 1) / scale).toArray();
  }
}
