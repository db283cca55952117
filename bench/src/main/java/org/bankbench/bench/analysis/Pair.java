package org.bankbench.bench.analysis;

import org.bankbench.bench.plan.Labelled;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.Observation;

/** How many times as fast one subject is as another, at one scenario and thread count. */
public record Pair(Score subject, Score other, Estimate ratio) {
  /** Subjects that surely differ by less than this share are the same. */
  public static final double SAME_WITHIN = 0.05;

  /** What the interval of the ratio allows one to say. */
  public enum Verdict implements Labelled {
    FASTER,
    SLOWER,
    SAME,
    /** Too noisy to tell. That is no tie: the difference may be large. */
    UNDECIDED;

    static Verdict of(Estimate ratio) {
      if (ratio.low() > 1) {
        return FASTER;
      }
      if (ratio.high() < 1) {
        return SLOWER;
      }
      return ratio.low() >= 1 - SAME_WITHIN && ratio.high() <= 1 + SAME_WITHIN ? SAME : UNDECIDED;
    }
  }

  public static Pair of(Score subject, Score other) {
    return new Pair(subject, other, ratioOf(subject.observation(), other.observation()));
  }

  public Verdict verdict() {
    return Verdict.of(ratio);
  }

  /** Returns the ratio of two points of one run: paired by generation, if they took turns. */
  static Estimate ratioOf(Observation top, Observation bottom) {
    boolean paired = canBePaired(top) && canBePaired(bottom);
    return paired
        ? Estimate.pairedRatioOf(
            top.forks(Metric.OPS_PER_SECOND), bottom.forks(Metric.OPS_PER_SECOND))
        : Estimate.ratioOf(top, bottom);
  }

  /**
   * A generation in which a subject finished nothing has no ratio, and pairing would leave it out.
   */
  private static boolean canBePaired(Observation point) {
    return !point.turns().isEmpty() && !point.forks(Metric.OPS_PER_SECOND).contains(0.0);
  }
}
