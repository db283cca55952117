package org.bankbench.bench.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bankbench.bench.results.SimulatedPoint;
import org.bankbench.bench.results.SimulatedPoint.Variant;
import org.bankbench.simulator.model.Stall;

/**
 * One scenario on one simulated machine.
 *
 * @param frozen the same while one thread after another is frozen, if that was asked for
 * @param points of every variant
 */
public record SimulatedScenario(
    ScenarioAnalysis analysis,
    Optional<ScenarioAnalysis> frozen,
    long freezeNanos,
    List<SimulatedPoint> points) {

  public String name() {
    return analysis.setup().scenario();
  }

  /** Returns the ranking at the most threads, without those that failed anywhere. */
  public Ranking busiest() {
    return analysis.rankings().getLast().without(Score::failedElsewhere);
  }

  /** Returns the fastest of a ranking, and all that it does not surely beat. */
  public List<Score> leaders(Ranking ranking, ModelError error) {
    List<Score> ranked = ranking.ranked();
    return Stream.concat(
            ranked.stream().limit(1),
            ranked.stream().skip(1).filter(rival -> !beats(ranked.getFirst(), rival, error)))
        .toList();
  }

  /** Returns where a point lost its time, the largest share first. */
  public List<Stall> stalls(Score score) {
    return point(score, Variant.PLAIN).map(SimulatedPoint::stalls).orElse(List.of());
  }

  /** Returns the point of the same subject and threads in which nobody is frozen. */
  public Optional<Score> unfrozen(Score whileFrozen) {
    return analysis.scores().stream()
        .filter(
            score ->
                score.subject().equals(whileFrozen.subject())
                    && score.threads() == whileFrozen.threads())
        .filter(Score::isSound)
        .findFirst();
  }

  /** Returns the share of their usual throughput that the other threads keep during a freeze. */
  public double kept(Score whileFrozen) {
    double others = (whileFrozen.threads() - 1.0) / whileFrozen.threads();
    return unfrozen(whileFrozen)
        .map(usual -> whileFrozen.throughput().value() / (others * usual.throughput().value()))
        .orElse(Double.NaN);
  }

  private boolean beats(Score best, Score rival, ModelError error) {
    double needed = Math.max(1 + Pair.SAME_WITHIN, error.between(best, rival));
    return best.throughput().value() > needed * rival.throughput().value()
        && (best.threads() == 1
            || Variant.OTHER_COSTS.stream()
                .allMatch(costs -> speed(best, costs) > speed(rival, costs)));
  }

  private double speed(Score score, Variant variant) {
    return point(score, variant).map(SimulatedPoint::opsPerSecond).orElse(Double.NaN);
  }

  private Optional<SimulatedPoint> point(Score score, Variant variant) {
    return points.stream()
        .filter(
            point ->
                point.variant() == variant
                    && point.threads() == score.threads()
                    && point.subject().equals(score.subject()))
        .findFirst();
  }
}
