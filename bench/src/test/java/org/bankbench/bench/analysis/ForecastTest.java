package org.bankbench.bench.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.RunDataset;
import org.bankbench.bench.results.Setup;
import org.bankbench.bench.results.Simulated;
import org.bankbench.bench.results.SimulatedPoint;
import org.bankbench.bench.results.SimulatedPoint.Variant;
import org.bankbench.simulator.model.Machines;
import org.junit.jupiter.api.Test;

/** When a simulation may name a winner. Subjects a, b and c were all measured at 100. */
class ForecastTest {
  private static final Setup SETUP =
      new Setup("banks", "work", Setup.OPS_PER_SECOND, 2, 0, false, null);

  @Test
  void aLeadBeyondTheErrorThatHoldsAtOtherCostsWins() {
    assertThat(leaders(error(120, 120, 120), 130, 101)).containsExactly("a");
  }

  @Test
  void aLeadWithinTheMedianErrorDoesNot() {
    assertThat(leaders(error(120, 120, 120), 115, 115)).containsExactly("a", "b");
  }

  @Test
  void norDoesOneThatTheModelIsKnownToFlatter() {
    assertThat(leaders(error(200, 100, 100), 150, 150)).containsExactly("a", "b");
  }

  @Test
  void norOneThatTurnsRoundWhenWakeUpsCostDouble() {
    assertThat(leaders(error(100, 100, 100), 300, 99)).containsExactly("a", "b");
  }

  @Test
  void aModelThatWasNotCheckedNamesNoWinner() {
    assertThat(leaders(error(), 300, 300)).containsExactly("a", "b");
  }

  @Test
  void anErrorCountsAlikeInBothDirections() {
    assertThat(error(50, 50, 110).median()).isEqualTo(2);
  }

  private static ModelError error(double... simulated) {
    List<SimulatedPoint> measured = new ArrayList<>();
    List<SimulatedPoint> checks = new ArrayList<>();
    for (int i = 0; i < simulated.length; i++) {
      measured.add(point(Character.toString('a' + i), 2, Variant.PLAIN, 100));
      checks.add(point(Character.toString('a' + i), 2, Variant.CHECK, simulated[i]));
    }
    return ModelError.of(analyse(measured), new Simulated(Machines.XEON_32, checks));
  }

  /** Subject b does 100 throughout. */
  private static List<String> leaders(ModelError error, double usually, double withDearWakeUps) {
    List<SimulatedPoint> plain =
        List.of(point("a", 32, Variant.PLAIN, usually), point("b", 32, Variant.PLAIN, 100));
    List<SimulatedPoint> all = new ArrayList<>(plain);
    for (Variant costs : Variant.OTHER_COSTS) {
      all.add(point("a", 32, costs, costs == Variant.WAKE_UPS_DOUBLED ? withDearWakeUps : usually));
      all.add(point("b", 32, costs, 100));
    }
    var scenario = new SimulatedScenario(analyse(plain).getFirst(), Optional.empty(), 0, all);
    return scenario.leaders(scenario.busiest(), error).stream().map(Score::subject).toList();
  }

  private static List<ScenarioAnalysis> analyse(List<SimulatedPoint> points) {
    return Analysis.scenarios(
        points.stream()
            .map(point -> RunDataset.of(point, "work", Machines.XEON_32, SETUP))
            .toList(),
        Map.of(),
        false);
  }

  private static SimulatedPoint point(String subject, int threads, Variant variant, double speed) {
    return new SimulatedPoint(
        "xeon-32",
        "work",
        subject,
        threads,
        variant,
        PointStatus.OK,
        "",
        1,
        Map.of(Metric.OPS_PER_SECOND, speed),
        List.of(),
        List.of());
  }
}
