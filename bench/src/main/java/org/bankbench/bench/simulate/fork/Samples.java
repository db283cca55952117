package org.bankbench.bench.simulate.fork;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.bankbench.bench.measure.fork.Fairness;
import org.bankbench.bench.results.Metric;
import org.bankbench.simulator.model.Cause;
import org.bankbench.simulator.model.Outcome;
import org.bankbench.simulator.model.Stall;

/** Turns a simulation's outcome into what a measured turn would report. */
final class Samples {
  /** Stands for the source of software aborts, which have no one line. */
  private static final String RETRIED = "retried transactions";

  private static final double SMALLEST_SHARE = 0.005;

  private Samples() {}

  /** The first {@code threads} workers are scored, and any others are auditors. */
  static Map<Metric, Double> of(Outcome outcome, int threads, TrialCounts counts) {
    List<Outcome.Calls> all = outcome.threads();
    List<Outcome.Calls> scored = all.subList(0, threads);
    Map<Metric, Double> sample = new EnumMap<>(counts.sample);
    sample.put(Metric.OPERATIONS, all.stream().mapToDouble(calls -> (double) calls.all()).sum());
    sample.put(Metric.OPS_PER_SECOND, perSecond(scored, outcome));
    sample.put(Metric.LONGEST_WAIT_NS, longest(scored));
    if (all.size() > threads) {
      sample.put(Metric.AUDITS_PER_SECOND, perSecond(all.subList(threads, all.size()), outcome));
      sample.put(Metric.LONGEST_AUDIT_NS, longest(all.subList(threads, all.size())));
    }
    if (counts.race && threads > 1 && outcome.calls() > 0) {
      long[] taken = scored.stream().mapToLong(Outcome.Calls::counted).toArray();
      sample.put(Metric.FAIRNESS_DEVIATION_PCT, Fairness.deviationPercent(taken));
    }
    return sample;
  }

  /**
   * Returns the stalls worth listing.
   *
   * <p>The simulator cannot tell a software transaction's abort from other work. So each attempt
   * that the subject counts as retried is taken to be as much work as one that commits.
   */
  static List<Stall> stalls(Outcome outcome, Map<Metric, Double> sample) {
    List<Stall> stalls = new ArrayList<>(outcome.stalls());
    double retries = sample.getOrDefault(Metric.RETRIES, 0.0);
    double calls = sample.getOrDefault(Metric.OPERATIONS, 1.0);
    double retried = outcome.subjectShare() * retries / (retries + calls);
    stalls.add(new Stall(RETRIED, "", Cause.ABORT, retried));
    stalls.sort(Comparator.comparingDouble(Stall::share).reversed());
    Map<Cause, Double> rest = new EnumMap<>(Cause.class);
    stalls.stream()
        .filter(stall -> stall.share() < SMALLEST_SHARE && stall.share() > 0)
        .forEach(stall -> rest.merge(stall.cause(), stall.share(), Double::sum));
    stalls.removeIf(stall -> stall.share() < SMALLEST_SHARE);
    rest.forEach((cause, share) -> stalls.add(new Stall(Stall.OTHER_LINES, "", cause, share)));
    return stalls;
  }

  private static double perSecond(List<Outcome.Calls> threads, Outcome outcome) {
    return 1e9 * threads.stream().mapToLong(Outcome.Calls::counted).sum() / outcome.nanos();
  }

  private static double longest(List<Outcome.Calls> threads) {
    return threads.stream().mapToDouble(Outcome.Calls::longestNanos).max().orElse(0);
  }
}
