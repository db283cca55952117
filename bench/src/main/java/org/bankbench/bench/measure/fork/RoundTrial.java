package org.bankbench.bench.measure.fork;

import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.Map;
import org.bankbench.bench.results.Metric;

/**
 * A trial that runs whole rounds until JMH ends the iteration. Its throughput is operations over
 * the rounds' own time, which leaves out starting threads and verifying.
 */
public abstract class RoundTrial implements Trial {
  /** In a shorter turn, starting and stopping the threads would be a large part of a round. */
  public static final long SHORTEST_TURN_MILLIS = 50;

  private final Map<Metric, DoubleSummaryStatistics> rounds = new EnumMap<>(Metric.class);

  /** Runs and verifies one round; the result has at least its operations and its seconds. */
  protected abstract Map<Metric, Double> runRound() throws InterruptedException;

  /** Runs one round, and adds its figures to those of the turn. */
  public final void runAndRecordRound() throws InterruptedException {
    runRound()
        .forEach(
            (metric, value) ->
                rounds.computeIfAbsent(metric, _ -> new DoubleSummaryStatistics()).accept(value));
  }

  @Override
  public Map<Metric, Double> finishTurn() {
    Map<Metric, Double> sample = new EnumMap<>(Metric.class);
    rounds.forEach(
        (metric, values) ->
            sample.put(metric, metric.isMaximum() ? values.getMax() : values.getAverage()));
    sample.put(Metric.OPERATIONS, sum(Metric.OPERATIONS));
    sample.put(Metric.OPS_PER_SECOND, sum(Metric.OPERATIONS) / sum(Metric.ROUND_SECONDS));
    rounds.clear();
    return sample;
  }

  private double sum(Metric metric) {
    return rounds.getOrDefault(metric, new DoubleSummaryStatistics()).getSum();
  }
}
