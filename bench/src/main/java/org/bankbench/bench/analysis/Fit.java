package org.bankbench.bench.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.bankbench.bench.plan.Labelled;
import org.bankbench.bench.results.Metric;

/**
 * A scaling model fitted to one subject.
 *
 * @param points how many thread counts it rests on
 * @param mostThreads the largest of them; beyond it the curve is a projection
 * @param rSquared the goodness of fit; {@code NaN} for two points, which any such curve passes
 *     through
 */
public record Fit(
    Model model,
    int points,
    int mostThreads,
    Estimate lambda,
    Estimate sigma,
    Estimate kappa,
    Estimate peakThreads,
    double rSquared) {

  static final int RESAMPLES = 200;

  /** The laws, each with the fewest thread counts that it may be fitted to. */
  public enum Model implements Labelled {
    AMDAHL(2),
    USL(5);

    final int fewestPoints;

    Model(int fewestPoints) {
      this.fewestPoints = fewestPoints;
    }
  }

  /** Fits a model; with {@code bootstrap}, and repeats of every point, it also gives intervals. */
  static Fit of(Model model, List<Score> scores, boolean bootstrap) {
    double[] threads = scores.stream().mapToDouble(Score::threads).toArray();
    CurveFitter fitter =
        new CurveFitter(
            threads, scores.stream().mapToDouble(score -> score.throughput().value()).toArray());
    Curve best = fitter.fit(model);
    List<Curve> resampled = new ArrayList<>();
    if (bootstrap && scores.stream().allMatch(score -> score.throughput().hasInterval())) {
      // A fixed seed: the same results always give the same report.
      SplittableRandom random = new SplittableRandom(1);
      for (int i = 0; i < RESAMPLES; i++) {
        resampled.add(
            new CurveFitter(
                    threads,
                    scores.stream().mapToDouble(score -> resample(score, random)).toArray())
                .fit(model));
      }
    }
    boolean usl = model == Model.USL;
    return new Fit(
        model,
        scores.size(),
        scores.getLast().threads(),
        estimate(Curve::lambda, best, resampled),
        estimate(Curve::sigma, best, resampled),
        usl ? estimate(Curve::kappa, best, resampled) : Estimate.NONE,
        usl ? estimate(Curve::peakThreads, best, resampled) : Estimate.NONE,
        scores.size() == 2 ? Double.NaN : fitter.goodnessOf(best));
  }

  public Curve curve() {
    return new Curve(lambda.value(), sigma.value(), kappa.exists() ? kappa.value() : 0);
  }

  public boolean isTwoPointEstimate() {
    return points == 2;
  }

  /** Returns the speed-up that Amdahl's law allows with any number of threads. */
  public double speedupCeiling() {
    return model == Model.AMDAHL ? 1 / sigma.value() : Double.NaN;
  }

  /**
   * Draws one fork fewer than there are, which undoes the plain bootstrap's understating of the
   * spread of a few values.
   */
  private static double resample(Score score, SplittableRandom random) {
    List<Double> forks = score.observation().forks(Metric.OPS_PER_SECOND);
    return random
        .ints(forks.size() - 1, 0, forks.size())
        .mapToDouble(forks::get)
        .average()
        .orElseThrow();
  }

  private static Estimate estimate(
      ToDoubleFunction<Curve> part, Curve best, List<Curve> resampled) {
    if (resampled.isEmpty()) {
      return Estimate.bare(part.applyAsDouble(best));
    }
    double[] sorted = resampled.stream().mapToDouble(part).sorted().toArray();
    int tail = sorted.length / 40;
    return new Estimate(part.applyAsDouble(best), sorted[tail], sorted[sorted.length - 1 - tail]);
  }
}
