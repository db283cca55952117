package org.bankbench.bench.analysis;

import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.Observation;
import org.bankbench.bench.results.PointStatus;

/**
 * One observation, with its ratios to the same subject at fewer threads and to the baseline.
 *
 * @param speedup against the same subject at {@code baseThreads}, its fewest threads
 * @param karpFlatt the serial share that would explain that speed-up; {@code NaN} for a slow-down
 * @param againstBaseline against the suite's baseline at the same thread count
 * @param elsewhere how the subject failed at another point, if it has a score here; else {@code OK}
 */
public record Score(
    Observation observation,
    Estimate throughput,
    double baseThreads,
    Estimate speedup,
    double karpFlatt,
    Estimate againstBaseline,
    PointStatus elsewhere) {

  /** An interval wider than this share of its value, either way, is called noisy. */
  private static final double NOISY = 0.25;

  public String subject() {
    return observation.subject();
  }

  public boolean failedElsewhere() {
    return elsewhere.failed();
  }

  public boolean isDisturbed() {
    return observation.status() == PointStatus.DISTURBED;
  }

  /** Says whether there is a score that a verdict or a fit may rest on. */
  public boolean isSound() {
    return isSound(observation);
  }

  static boolean isSound(Observation point) {
    return point.status() != PointStatus.DISTURBED && !point.forks(Metric.OPS_PER_SECOND).isEmpty();
  }

  /** Returns how many times as fast this is as another point of the same dataset. */
  public Estimate against(Score other) {
    return ratioTo(other).estimate();
  }

  Ratio ratioTo(Score other) {
    return Ratio.of(observation, other.observation);
  }

  public int threads() {
    return observation.threads();
  }

  /** Returns the threads, or the observed concurrency of a file in which that is not whole. */
  public double concurrency() {
    return observation.concurrency();
  }

  public Estimate estimate(Metric metric) {
    return metric.isMaximum()
        ? Estimate.bare(summary(metric))
        : Estimate.meanOf(observation.forks(metric));
  }

  /** Returns the mean of a metric, or {@code NaN} if it was not measured. */
  public double mean(Metric metric) {
    return observation.mean(metric);
  }

  /** Returns a metric's mean or, for a longest time, its largest value. */
  public double summary(Metric metric) {
    return observation.summary(metric);
  }

  public int forks() {
    return observation.forks(Metric.OPS_PER_SECOND).size();
  }

  public boolean isOversubscribed() {
    return observation.setup().isOversubscribedBy(threads());
  }

  /** A subject that took turns is judged by its ratios, from which the machine's drift is gone. */
  public boolean isNoisy() {
    return observation.turns().isEmpty() && throughput.high() > (1 + NOISY) * throughput.value();
  }
}
