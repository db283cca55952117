package org.bankbench.bench.results;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.bankbench.bench.plan.Objective;
import org.bankbench.bench.plan.Point;
import org.bankbench.simulator.model.SimulatedMachine;

/** Reduces one of our own runs to a dataset. */
public final class RunDataset {
  private static final Map<Metric, Double> PERCENTILES =
      Map.of(
          Metric.LATENCY_P50_NS,
          50.0,
          Metric.LATENCY_P90_NS,
          90.0,
          Metric.LATENCY_P99_NS,
          99.0,
          Metric.LATENCY_P999_NS,
          99.9);

  private RunDataset() {}

  /** Returns an observation for each point that was begun, in the order of the plan. */
  public static Dataset of(String source, Results run) {
    Map<PointResult.Key, PointResult> started = run.byKey();
    Map<String, Setup> setups = new HashMap<>();
    List<Observation> observations = new ArrayList<>();
    for (Point point : run.plan().points()) {
      PointResult result = started.get(PointResult.Key.of(point));
      if (result != null) {
        Setup setup = setups.computeIfAbsent(point.scenario(), _ -> setup(point, run.machine()));
        observations.add(
            new Observation(
                setup,
                result.subject(),
                result.threads(),
                result.status(),
                result.note(),
                byFork(point, result),
                result.threads(),
                null,
                turns(point, result),
                result.disturber().orElse(null),
                result.status().scored() ? result.forks() : List.of()));
      }
    }
    return new Dataset(source, RunFacts.of(run), RunNotes.of(run), observations, run);
  }

  /** Returns a simulated point as if it were one fork of the scenario with this name. */
  public static Observation of(
      SimulatedPoint point, String name, SimulatedMachine on, Setup measured) {
    Map<Metric, List<Double>> values = new EnumMap<>(Metric.class);
    double operations = Math.max(1, point.sample().getOrDefault(Metric.OPERATIONS, 0.0));
    point
        .sample()
        .forEach(
            (metric, value) ->
                values.put(metric, List.of(metric.isCount() ? value / operations : value)));
    return new Observation(
        measured.simulated(name, on),
        point.subject(),
        point.threads(),
        point.status(),
        point.note(),
        values,
        point.threads(),
        null,
        List.of(),
        null,
        List.of(
            new Fork(List.of(), List.of(), Map.of(), Map.of(), List.of(), false, point.timed())));
  }

  private static List<List<Turn>> turns(Point point, PointResult result) {
    return point.effort().isolated() || !result.status().scored()
        ? List.of()
        : result.forks().stream().map(Fork::turns).toList();
  }

  private static Setup setup(Point point, Machine machine) {
    return new Setup(
        point.workload().suite(),
        point.scenario(),
        Setup.OPS_PER_SECOND,
        point.threading().parallelism(machine.unthrottledCpus()),
        point.workload().contention(),
        point.workload().simulation().isPresent(),
        point);
  }

  private static Map<Metric, List<Double>> byFork(Point point, PointResult result) {
    Map<Metric, List<Double>> byFork = new EnumMap<>(Metric.class);
    for (Fork fork : result.status().scored() ? result.forks() : List.<Fork>of()) {
      Map<Metric, Double> sums = new EnumMap<>(Metric.class);
      for (Map<Metric, Double> sample : fork.samples()) {
        sample.forEach(
            (metric, value) ->
                sums.merge(metric, value, metric.isMaximum() ? Double::max : Double::sum));
      }
      double operations = Math.max(1, sums.getOrDefault(Metric.OPERATIONS, 0.0));
      sums.replaceAll(
          (metric, sum) ->
              metric.isMaximum()
                  ? sum
                  : sum / (metric.isCount() ? operations : measuredIn(fork, metric)));
      sums.putAll(fork.latency());
      sums.forEach(
          (metric, value) -> byFork.computeIfAbsent(metric, _ -> new ArrayList<>()).add(value));
    }
    if (point.effort().latency() && result.status().scored()) {
      putPercentiles(result, byFork);
    }
    return byFork;
  }

  /** Percentiles cannot be averaged, so each is one value, from the histograms of all forks. */
  private static void putPercentiles(PointResult result, Map<Metric, List<Double>> byFork) {
    List<TimedTurn> turns =
        result.forks().stream()
            .flatMap(fork -> fork.timed().stream())
            .filter(turn -> turn.offered() == TimedTurn.FULL_SPEED)
            .toList();
    Histogram all = TimedTurn.merge(turns, _ -> true);
    PERCENTILES.forEach(
        (metric, percentile) -> {
          if (all.getTotalCount() >= Objective.callsFor(percentile)) {
            byFork.put(metric, List.of((double) all.getValueAtPercentile(percentile)));
          }
        });
  }

  private static double measuredIn(Fork fork, Metric metric) {
    return (double) fork.samples().stream().filter(sample -> sample.containsKey(metric)).count();
  }
}
