package org.bankbench.bench.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.bankbench.bench.plan.Labelled;
import org.bankbench.bench.results.Metric;

/**
 * A scaling model fitted to one subject.
 *
 * @param points how many thread counts it rests on
 * @param mostThreads the largest of them; beyond it the curve is a projection
 * @param rSquared the goodness of fit; {@code NaN} for two points, which any such curve passes
 *     through, and for a flat curve, which has no variation to explain
 * @param flat whether throughput stays level, so that the work is fully serial: σ = 1
 */
public record Fit(
    Law model,
    int points,
    double mostThreads,
    Estimate lambda,
    Estimate sigma,
    Estimate kappa,
    Estimate peakThreads,
    double rSquared,
    boolean flat) {

  static final int RESAMPLES = 200;

  /** A flat curve rises or falls by less than this share over its whole range. */
  private static final double FLAT_TREND = 0.05;

  /** No point of a flat curve is further than this share from the mean. */
  private static final double FLAT_SCATTER = 0.1;

  /** 95% of a normal distribution lies within this many standard deviations. */
  private static final double NORMAL_95 = 1.96;

  /** Two wild forks could otherwise give numbers that the fitting cannot handle. */
  private static final double MOST_LOG_ERROR = 5;

  /** The laws, each with the fewest thread counts that it may be fitted to. */
  public enum Law implements Labelled {
    AMDAHL(2),
    USL(5);

    final int fewestPoints;

    Law(int fewestPoints) {
      this.fewestPoints = fewestPoints;
    }
  }

  /** Fits a model; with {@code bootstrap}, and repeats of every point, it also gives intervals. */
  static Fit of(Law model, List<Score> scores, boolean bootstrap) {
    double[] threads = scores.stream().mapToDouble(Score::concurrency).toArray();
    CurveFitter fitter =
        new CurveFitter(
            threads, scores.stream().mapToDouble(score -> score.throughput().value()).toArray());
    boolean flat = isFlat(scores);
    Curve best = flat ? fitter.fullySerial() : fitter.fit(model);
    List<Curve> resampled = new ArrayList<>();
    if (bootstrap && scores.stream().allMatch(score -> score.throughput().hasInterval())) {
      // A fixed seed: the same results always give the same report.
      SplittableRandom random = new SplittableRandom(1);
      for (int i = 0; i < RESAMPLES; i++) {
        resampled.add(new CurveFitter(threads, resample(scores, random)).fit(model));
      }
    }
    boolean usl = model == Law.USL;
    return new Fit(
        model,
        scores.size(),
        scores.getLast().concurrency(),
        estimate(Curve::lambda, best, resampled),
        scores.size() == 2 && !resampled.isEmpty()
            ? serialShareAt(scores.getLast(), best.sigma())
            : estimate(Curve::sigma, best, resampled),
        usl ? estimate(Curve::kappa, best, resampled) : Estimate.NONE,
        usl ? estimate(Curve::peakThreads, best, resampled) : Estimate.NONE,
        scores.size() == 2 || flat ? Double.NaN : fitter.goodnessOf(best),
        flat);
  }

  /** Says whether throughput stays level over three or more points, while the threads double. */
  static boolean isFlat(List<Score> scores) {
    double range = scores.getLast().concurrency() / scores.getFirst().concurrency();
    if (scores.size() < 3 || range < 2) {
      return false;
    }
    double mean =
        scores.stream().mapToDouble(score -> score.throughput().value()).average().orElseThrow();
    SimpleRegression trend = new SimpleRegression();
    for (Score score : scores) {
      double offset = score.throughput().value() / mean - 1;
      if (Math.abs(offset) > FLAT_SCATTER) {
        return false;
      }
      trend.addData(Math.log(score.concurrency()), offset);
    }
    return Math.abs(trend.getSlope()) * Math.log(range) < FLAT_TREND;
  }

  public Curve curve() {
    return new Curve(lambda.value(), sigma.value(), kappa.exists() ? kappa.value() : 0);
  }

  public boolean isTwoPointEstimate() {
    return points == 2;
  }

  /** Returns the speed-up that Amdahl's law allows with any number of threads. */
  public double speedupCeiling() {
    return model == Law.AMDAHL ? 1 / sigma.value() : Double.NaN;
  }

  /** Points that took turns share their draw of generations, so the machine's drift cancels out. */
  private static double[] resample(List<Score> scores, SplittableRandom random) {
    int generations = scores.getFirst().forks();
    boolean paired =
        scores.stream().allMatch(score -> score.observation().turns().size() == generations);
    long sharedSeed = paired ? random.nextLong() : 0;
    return scores.stream()
        .mapToDouble(score -> resample(score, paired ? new SplittableRandom(sharedSeed) : random))
        .toArray();
  }

  /**
   * Draws a throughput that a point might have had: its forks' deviations, each times a random
   * normal number (a wild bootstrap). Drawing the forks themselves would never leave the range of
   * the few there are, so the spread is widened to that of Student's interval.
   */
  private static double resample(Score score, SplittableRandom random) {
    double mean = score.throughput().value();
    double spread = (score.throughput().high() / mean - 1) / NORMAL_95;
    double sum = 0;
    double squares = 0;
    for (double fork : score.observation().forks(Metric.OPS_PER_SECOND)) {
      sum += random.nextGaussian() * (fork - mean);
      squares += (fork - mean) * (fork - mean);
    }
    // A file that states an error in place of repeats has no deviations.
    double normal = squares > 0 ? sum / Math.sqrt(squares) : random.nextGaussian();
    return mean > 0
        ? mean * Math.exp(Math.clamp(spread * normal, -MOST_LOG_ERROR, MOST_LOG_ERROR))
        : 0;
  }

  private static Estimate estimate(
      ToDoubleFunction<Curve> part, Curve best, List<Curve> resampled) {
    if (resampled.isEmpty()) {
      return Estimate.bare(part.applyAsDouble(best));
    }
    double[] sorted = resampled.stream().mapToDouble(part).sorted().toArray();
    int tail = sorted.length / 40;
    double value = part.applyAsDouble(best);
    return between(value, sorted[tail], sorted[sorted.length - 1 - tail]);
  }

  /** With two points the serial share restates the speed-up, so it takes the same interval. */
  private static Estimate serialShareAt(Score score, double value) {
    DoubleUnaryOperator share =
        speedup ->
            ScenarioAnalysis.karpFlatt(
                score.baseThreads(), score.concurrency(), Math.max(1, speedup));
    return between(
        value,
        share.applyAsDouble(score.speedup().high()),
        share.applyAsDouble(score.speedup().low()));
  }

  /** Ends that meet were both stopped by a bound, such as σ ≥ 0, and say nothing of the noise. */
  private static Estimate between(double value, double low, double high) {
    return low < high
        ? new Estimate(value, Math.min(value, low), Math.max(value, high))
        : Estimate.bare(value);
  }
}
