package org.bankbench.bench.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.bankbench.bench.plan.Labelled;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.Setup;

/** The two kinds of thread in a scenario with auditors. Either can starve the other. */
public enum ThreadRole implements Labelled {
  TELLERS(Metric.OPS_PER_SECOND, Metric.OPS_PER_SECOND_ALONE, Metric.LONGEST_WAIT_NS),
  AUDITORS(Metric.AUDITS_PER_SECOND, Metric.AUDITS_PER_SECOND_ALONE, Metric.LONGEST_AUDIT_NS);

  /** A role that keeps less than this share of its speed is starved. */
  public static final double STARVED_BELOW = 0.05;

  private final Metric speed;
  private final Metric speedAlone;
  private final Metric longestCall;

  ThreadRole(Metric speed, Metric speedAlone, Metric longestCall) {
    this.speed = speed;
    this.speedAlone = speedAlone;
    this.longestCall = longestCall;
  }

  /** Returns the share of its speed alone that the role keeps beside the other, fork by fork. */
  public Estimate kept(Score score) {
    List<Double> beside = score.observation().forks(speed);
    List<Double> alone = score.observation().forks(speedAlone);
    return Estimate.meanOf(
        IntStream.range(0, alone.size())
            .mapToObj(fork -> beside.get(fork) / alone.get(fork))
            .filter(Double::isFinite)
            .toList());
  }

  /** With more threads than cores, a role is judged against its share of the cores. */
  public boolean isStarved(Score score) {
    if (!canBeJudged(score)) {
      return false;
    }
    Setup setup = score.observation().setup();
    int threads = score.threads() + setup.auditors();
    double cores = setup.cores() == 0 ? threads : setup.cores();
    // Alone, the tellers have all the cores, and each auditor is taken to have one.
    double coreEachAlone = this == TELLERS ? Math.min(1, cores / score.threads()) : 1;
    return kept(score).value() < STARVED_BELOW * Math.min(1, cores / threads) / coreEachAlone;
  }

  /** Virtual threads that share a carrier divide it by how often they yield, whatever the bank. */
  public static boolean canBeJudged(Score score) {
    return !(score.observation().setup().isVirtual() && score.isOversubscribed());
  }

  public double longestCallNanos(Score score) {
    return score.summary(longestCall);
  }
}
