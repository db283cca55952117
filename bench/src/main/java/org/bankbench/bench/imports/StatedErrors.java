package org.bankbench.bench.imports;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;
import org.bankbench.bench.results.StatedError;
import org.jspecify.annotations.Nullable;

/**
 * Turns the ways in which files state an error into one. Each method takes the error as a share of
 * the mean, and the measurements behind the mean or {@code NaN}; it returns null for no error.
 */
final class StatedErrors {
  /**
   * Used for an unknown count, and for any larger one. Student's distribution is all but normal by
   * then.
   */
  private static final int MOST_FREEDOM = 1_000;

  private record Quantile(double confidence, double freedom) {}

  /** Inverting the distribution is slow, and a large file asks for the same few values. */
  private static final Map<Quantile, Double> QUANTILES = new ConcurrentHashMap<>();

  private StatedErrors() {}

  static @Nullable StatedError ofStandardError(double share, double samples) {
    return share >= 0 && Double.isFinite(share) && !(samples < 2)
        ? new StatedError(share, freedom(samples))
        : null;
  }

  /** With no count of measurements, the deviation stands for the error, which overstates it. */
  static @Nullable StatedError ofDeviation(double share, double samples) {
    return ofStandardError(samples >= 2 ? share / Math.sqrt(samples) : share, samples);
  }

  /** Takes half the width of an interval with a confidence such as 0.999. */
  static @Nullable StatedError ofInterval(double share, double confidence, double samples) {
    double quantile =
        QUANTILES.computeIfAbsent(
            new Quantile(confidence, freedom(samples)),
            key ->
                new TDistribution(key.freedom())
                    .inverseCumulativeProbability((1 + key.confidence()) / 2));
    return ofStandardError(share / quantile, samples);
  }

  private static double freedom(double samples) {
    return samples >= 2 ? Math.min(Math.floor(samples) - 1, MOST_FREEDOM) : MOST_FREEDOM;
  }
}
