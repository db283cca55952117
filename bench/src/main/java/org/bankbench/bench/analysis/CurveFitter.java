package org.bankbench.bench.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/**
 * Least squares on throughput, with 0 ≤ σ ≤ 1 and κ ≥ 0.
 *
 * <p>Levenberg-Marquardt knows no bounds, and real data often has its optimum on one. So each of σ
 * and κ is tried both free and held at its bounds, and the best result within the bounds wins.
 */
final class CurveFitter {
  /** Stands for a coefficient that the optimiser chooses. */
  private static final double FREE = Double.NaN;

  private static final int MOST_STEPS = 200;

  private final double[] threads;

  /** Divided by {@code scale}, so that the optimiser's tolerances suit any unit. */
  private final double[] throughputs;

  private final double scale;

  CurveFitter(double[] threads, double[] throughputs) {
    this.threads = threads;
    scale = Arrays.stream(throughputs).max().orElseThrow();
    this.throughputs = Arrays.stream(throughputs).map(value -> value / scale).toArray();
  }

  Curve fit(Fit.Law model) {
    Curve best =
        (model == Fit.Law.USL ? Stream.of(0.0, FREE) : Stream.of(0.0))
            .flatMap(
                kappa -> Stream.of(0.0, 1.0, FREE).flatMap(sigma -> solve(sigma, kappa).stream()))
            .filter(curve -> curve.sigma() >= 0 && curve.sigma() <= 1 && curve.kappa() >= 0)
            // Rounding lets the simpler curve, which comes first, win a tie.
            .min(Comparator.comparingDouble(curve -> Math.rint(squaredError(curve) * 1e14)))
            .orElseThrow();
    return new Curve(best.lambda() * scale, best.sigma(), best.kappa());
  }

  /** Returns the best horizontal line: σ = 1 and κ = 0. */
  Curve fullySerial() {
    return new Curve(withBestLambda(1, 0).lambda() * scale, 1, 0);
  }

  /** Returns R², the share of the variation in throughput that a curve explains. */
  double goodnessOf(Curve curve) {
    double mean = Arrays.stream(throughputs).average().orElseThrow();
    double variation = Arrays.stream(throughputs).map(value -> Math.pow(value - mean, 2)).sum();
    Curve scaled = new Curve(curve.lambda() / scale, curve.sigma(), curve.kappa());
    return variation == 0 ? Double.NaN : 1 - squaredError(scaled) / variation;
  }

  private Optional<Curve> solve(double sigma, double kappa) {
    double most = threads[threads.length - 1];
    Curve start =
        withBestLambda(
            Double.isNaN(sigma) ? 1 / (1 + most) : sigma,
            Double.isNaN(kappa) ? 1 / (most * most) : kappa);
    int[] free =
        IntStream.of(0, 1, 2).filter(i -> i == 0 || Double.isNaN(i == 1 ? sigma : kappa)).toArray();
    if (free.length == 1) {
      return Optional.of(start);
    }
    double[] all = {start.lambda(), start.sigma(), start.kappa()};
    try {
      RealVector found =
          new LevenbergMarquardtOptimizer()
              .optimize(
                  new LeastSquaresBuilder()
                      .start(Arrays.stream(free).mapToDouble(i -> all[i]).toArray())
                      .model(values -> valuesAndSlopes(curve(all, free, values), free))
                      .target(throughputs)
                      .maxIterations(MOST_STEPS)
                      .maxEvaluations(5 * MOST_STEPS)
                      .build())
              .getPoint();
      return Optional.of(curve(all, free, found));
    } catch (MathIllegalStateException noConvergence) {
      return Optional.empty();
    }
  }

  /** For fixed σ and κ the model is linear in λ. */
  private Curve withBestLambda(double sigma, double kappa) {
    Curve shape = new Curve(1, sigma, kappa);
    double along = 0;
    double length = 0;
    for (int i = 0; i < threads.length; i++) {
      along += throughputs[i] * shape.throughputAt(threads[i]);
      length += Math.pow(shape.throughputAt(threads[i]), 2);
    }
    return new Curve(along / length, sigma, kappa);
  }

  private static Curve curve(double[] fixed, int[] free, RealVector values) {
    double[] all = fixed.clone();
    for (int i = 0; i < free.length; i++) {
      all[free[i]] = values.getEntry(i);
    }
    return new Curve(all[0], all[1], all[2]);
  }

  private Pair<RealVector, RealMatrix> valuesAndSlopes(Curve curve, int[] free) {
    double[] values = new double[threads.length];
    double[][] slopes = new double[threads.length][free.length];
    for (int row = 0; row < threads.length; row++) {
      double n = threads[row];
      double slowdown = curve.slowdownAt(n);
      values[row] = curve.throughputAt(n);
      double bySigma = -values[row] * (n - 1) / slowdown;
      double[] all = {n / slowdown, bySigma, bySigma * n};
      for (int column = 0; column < free.length; column++) {
        slopes[row][column] = all[free[column]];
      }
    }
    return new Pair<>(new ArrayRealVector(values, false), new Array2DRowRealMatrix(slopes, false));
  }

  private double squaredError(Curve curve) {
    double sum = 0;
    for (int i = 0; i < threads.length; i++) {
      sum += Math.pow(curve.throughputAt(threads[i]) - throughputs[i], 2);
    }
    return sum;
  }
}
