package org.bankbench.bench.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.SimulationPlan;
import org.bankbench.bench.plan.Suite;
import org.bankbench.bench.results.Observation;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.results.RunDataset;
import org.bankbench.bench.results.Setup;
import org.bankbench.bench.results.Simulated;
import org.bankbench.bench.results.SimulatedPoint;
import org.bankbench.bench.results.SimulatedPoint.Variant;
import org.bankbench.simulator.model.SimulatedMachine;

/**
 * What a run simulated on one machine.
 *
 * @param isAskedFor whether it is the run's purpose, and not an addition to a measurement
 * @param families of the subjects, by name
 * @param failures the points on which a subject hung or gave a wrong result, in any variant
 */
public record Forecast(
    SimulatedMachine machine,
    boolean isAskedFor,
    ModelError error,
    List<SimulatedScenario> scenarios,
    Map<String, String> families,
    List<SimulatedPoint> failures) {

  static List<Forecast> of(Results run, List<ScenarioAnalysis> measured) {
    Simulated simulated = run.simulated();
    if (simulated == null) {
      return List.of();
    }
    ModelError error = ModelError.of(measured, simulated);
    Map<String, String> families = new LinkedHashMap<>();
    for (Point point : run.plan().points()) {
      families.computeIfAbsent(
          point.subject().name(),
          _ -> Suite.named(point.workload().suite(), Suite.class).family(point.subject()));
    }
    List<SimulatedPoint> failures =
        simulated.points().stream().filter(point -> point.status().failed()).toList();
    Map<String, PointStatus> failed =
        Analysis.failures(
            measured.stream().flatMap(one -> one.scores().stream()).map(Score::observation));
    failures.forEach(point -> failed.putIfAbsent(point.subject(), point.status()));
    List<Forecast> forecasts = new ArrayList<>();
    for (List<SimulationPlan> plans :
        run.plan().simulations().stream()
            .collect(
                Collectors.groupingBy(
                    SimulationPlan::machine, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      SimulatedMachine machine =
          Objects.requireNonNullElse(plans.getFirst().parameters(), simulated.host());
      List<SimulatedScenario> scenarios =
          plans.stream()
              .flatMap(plan -> scenario(plan, machine, simulated.points(), measured, failed))
              .toList();
      forecasts.add(
          new Forecast(
              machine, !plans.getFirst().forecast(), error, scenarios, families, failures));
    }
    return forecasts;
  }

  public String familyOf(Score score) {
    return families.getOrDefault(score.subject(), score.subject());
  }

  /** Is empty if nothing of the scenario has been simulated yet. */
  private static Stream<SimulatedScenario> scenario(
      SimulationPlan plan,
      SimulatedMachine machine,
      List<SimulatedPoint> all,
      List<ScenarioAnalysis> measured,
      Map<String, PointStatus> failed) {
    List<SimulatedPoint> points =
        all.stream()
            .filter(
                point ->
                    point.machine().equals(plan.machine())
                        && point.scenario().equals(plan.scenario()))
            .toList();
    return measured.stream()
        .map(ScenarioAnalysis::setup)
        .filter(setup -> setup.scenario().equals(plan.scenario()))
        .flatMap(
            setup -> {
              List<Observation> plain =
                  observations(points, Variant.PLAIN, setup.scenario(), machine, setup);
              String frozenName = setup.scenario() + ", while a thread is frozen";
              List<Observation> frozen =
                  observations(points, Variant.STALLED, frozenName, machine, setup);
              return Analysis.scenarios(plain, failed, false).stream()
                  .map(
                      analysis ->
                          new SimulatedScenario(
                              analysis,
                              Analysis.scenarios(frozen, failed, false).stream().findFirst(),
                              plan.stallNanos(),
                              points));
            });
  }

  private static List<Observation> observations(
      List<SimulatedPoint> points,
      Variant variant,
      String name,
      SimulatedMachine machine,
      Setup measured) {
    return points.stream()
        .filter(point -> point.variant() == variant)
        .map(point -> RunDataset.of(point, name, machine, measured))
        .toList();
  }
}
