package org.bankbench.bench.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bankbench.bench.results.Simulated;
import org.bankbench.bench.results.SimulatedPoint;
import org.bankbench.bench.results.Turn;

/**
 * How far the simulation of this machine is from what was measured on it.
 *
 * @param checks the least error first
 * @param pairs of subjects that measuring told apart
 * @param pairsInOrder how many of those the simulation puts in the same order
 */
public record ModelError(List<Check> checks, int pairs, int pairsInOrder) {
  /** Passages within this factor of each other count as the same state of the machine. */
  private static final double SAME_STATE = 1.5;

  /** One point, measured and simulated. */
  public record Check(Score measured, double measuredPerSecond, double simulatedPerSecond) {
    /** Returns simulated over measured. */
    public double ratio() {
      return simulatedPerSecond / measuredPerSecond;
    }

    /** Returns the error as a factor of 1 or more, whichever way it goes. */
    public double factor() {
      return Math.max(ratio(), 1 / ratio());
    }
  }

  static ModelError of(List<ScenarioAnalysis> measured, Simulated run) {
    double passage = Simulated.TRANSFERS_PER_PASSAGE * run.host().clusterNanos();
    Map<List<Object>, Double> simulated =
        run.points().stream()
            .filter(
                point ->
                    point.variant() == SimulatedPoint.Variant.CHECK && point.opsPerSecond() > 0)
            .collect(
                Collectors.toMap(
                    point -> List.of(point.scenario(), point.subject(), point.threads()),
                    SimulatedPoint::opsPerSecond));
    List<Check> checks = new ArrayList<>();
    int pairs = 0;
    int inOrder = 0;
    for (ScenarioAnalysis scenario : measured) {
      scenario.scores().forEach(score -> check(score, simulated, passage).ifPresent(checks::add));
      for (Pair pair : simulated.isEmpty() ? List.<Pair>of() : scenario.pairs().toList()) {
        Optional<Check> one = check(pair.subject(), simulated, passage);
        Optional<Check> other = check(pair.other(), simulated, passage);
        boolean faster = pair.verdict() == Pair.Verdict.FASTER;
        if (one.isPresent()
            && other.isPresent()
            && (faster || pair.verdict() == Pair.Verdict.SLOWER)) {
          pairs++;
          inOrder +=
              faster == (one.get().simulatedPerSecond > other.get().simulatedPerSecond) ? 1 : 0;
        }
      }
    }
    checks.sort(Comparator.comparingDouble(Check::factor));
    return new ModelError(checks, pairs, inOrder);
  }

  /** Returns the median factor; {@code NaN} if no point could be checked. */
  public double median() {
    return checks.isEmpty() ? Double.NaN : checks.get(checks.size() / 2).factor();
  }

  /**
   * Returns the lead that one subject needs over another: the median error or, if that is more, the
   * error of the ratio between these very two in this scenario. It is infinite with no check.
   */
  double between(Score one, Score other) {
    if (checks.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double flattery = ratioOf(one) / ratioOf(other);
    return flattery > median() ? flattery : median();
  }

  /** Takes the check with the most threads; {@code NaN} if there is none. */
  private double ratioOf(Score simulated) {
    String scenario = simulated.observation().setup().scenario();
    Predicate<Score> same =
        score ->
            score.subject().equals(simulated.subject())
                && score.observation().setup().scenario().equals(scenario)
                && score.observation().status() == simulated.observation().status();
    return checks.stream()
        .filter(check -> same.test(check.measured))
        .max(Comparator.comparingInt(check -> check.measured.threads()))
        .map(Check::ratio)
        .orElse(Double.NaN);
  }

  private static Optional<Check> check(
      Score score, Map<List<Object>, Double> simulated, double passage) {
    List<Object> key =
        List.of(score.observation().setup().scenario(), score.subject(), score.threads());
    double measured = inState(score, passage);
    return Optional.ofNullable(simulated.get(key))
        .filter(_ -> score.isSound() && measured > 0)
        .map(perSecond -> new Check(score, measured, perSecond));
  }

  /**
   * A virtual machine's CPUs may be neighbours in one second and far apart in the next. The model
   * has one of those states, so it is held against the turns that were in it.
   */
  private static double inState(Score score, double passage) {
    List<Turn> timed =
        score.observation().turns().stream()
            .flatMap(List::stream)
            .filter(turn -> turn.coreToCoreNanos() > 0)
            .toList();
    return timed.isEmpty()
        ? score.throughput().value()
        : timed.stream()
            .filter(
                turn -> Math.abs(Math.log(turn.coreToCoreNanos() / passage)) < Math.log(SAME_STATE))
            .mapToDouble(Turn::opsPerSecond)
            .average()
            .orElse(Double.NaN);
  }
}
