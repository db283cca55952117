package org.bankbench.imports.model;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The error that a file states for a mean whose single measurements it does not list. Each factory
 * takes the error as a share of the mean, and the measurements behind the mean or {@code NaN}; it
 * returns null for no error.
 *
 * @param relative the standard error, as a share of the mean
 * @param freedom the degrees of freedom: one fewer than the measurements
 */
public record Uncertainty(double relative, double freedom) {
  public static final String WITHOUT_A_COUNT =
      " (with no count of runs it stands for the standard error, which is cautious from four runs up)";

  /**
   * Used for an unknown count, and for any larger one. Student's distribution is all but normal by
   * then.
   */
  private static final int MOST_FREEDOM = 1_000;

  private record Quantile(double confidence, double freedom) {}

  /** Inverting the distribution is slow, and a large file asks for the same few values. */
  private static final Map<Quantile, Double> QUANTILES = new ConcurrentHashMap<>();

  public static @Nullable Uncertainty ofStandardError(double share, double samples) {
    return share >= 0 && Double.isFinite(share) && !(samples < 2)
        ? new Uncertainty(share, freedom(samples))
        : null;
  }

  /** With no count of measurements, the deviation stands for the error, which overstates it. */
  public static @Nullable Uncertainty ofDeviation(double share, double samples) {
    return ofStandardError(samples >= 2 ? share / Math.sqrt(samples) : share, samples);
  }

  /** Takes half the width of an interval with a confidence such as 0.999. */
  public static @Nullable Uncertainty ofInterval(double share, double confidence, double samples) {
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
