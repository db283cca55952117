package org.bankbench.bench.results;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.bankbench.bench.plan.LockWorkload;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Words;

/** Reduces one of our own runs to a dataset. */
public final class RunDataset {
  private RunDataset() {}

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
                byFork(result)));
      }
    }
    return new Dataset(source, facts(run), notes(run), observations, run);
  }

  private static List<String> notes(Results run) {
    List<String> notes = new ArrayList<>();
    int unfinished = run.forksLeft().size();
    if (unfinished > 0) {
      notes.add(
          "The run is unfinished: %d of %s lack forks. --resume completes it."
              .formatted(unfinished, Words.count(run.plan().points().size(), "point")));
    }
    String cold =
        run.points().stream()
            .filter(point -> point.status().scored())
            .filter(
                point ->
                    2 * point.forks().stream().filter(Fork::wasStillWarming).count()
                        > point.forks().size())
            .map(PointResult::subject)
            .distinct()
            .collect(Collectors.joining(", "));
    if (!cold.isEmpty()) {
      notes.add(
          "Still speeding up while measured, so probably underrated: "
              + cold
              + ". Raise --warmup-iterations.");
    }
    return notes;
  }

  private static Setup setup(Point point, Machine machine) {
    return new Setup(
        point.workload().suite().label(),
        point.scenario(),
        Setup.OPS_PER_SECOND,
        point.threading().parallelism(machine.cpus()),
        point.workload().contention(),
        point.workload() instanceof LockWorkload locks && locks.simulatedNodes() > 0);
  }

  private static Map<Metric, List<Double>> byFork(PointResult result) {
    Map<Metric, List<Double>> byFork = new EnumMap<>(Metric.class);
    for (Fork fork : result.status().scored() ? result.forks() : List.<Fork>of()) {
      Map<Metric, Double> sums = new EnumMap<>(Metric.class);
      fork.samples()
          .forEach(
              sample -> sample.forEach((metric, value) -> sums.merge(metric, value, Double::sum)));
      double operations = Math.max(1, sums.getOrDefault(Metric.OPERATIONS, 0.0));
      sums.replaceAll(
          (metric, sum) -> sum / (metric.isCount() ? operations : measuredIn(fork, metric)));
      sums.putAll(fork.latency());
      sums.forEach(
          (metric, value) -> byFork.computeIfAbsent(metric, _ -> new ArrayList<>()).add(value));
    }
    return byFork;
  }

  private static double measuredIn(Fork fork, Metric metric) {
    return (double) fork.samples().stream().filter(sample -> sample.containsKey(metric)).count();
  }

  private static Map<String, String> facts(Results run) {
    Map<String, String> facts = new LinkedHashMap<>();
    Machine machine = run.machine();
    facts.put(Dataset.MACHINE, machine.describe());
    facts.put("System", machine.os() + ", " + Words.gigabytes((double) machine.memoryBytes()));
    facts.put(Dataset.JVM, run.jvm().describe());
    facts.putAll(jvmFlags(run));
    run.calibrations()
        .forEach(
            (scenario, sizes) ->
                facts.put(
                    "Calibration of " + scenario,
                    String.format(
                        Locale.ROOT,
                        "%d! inside, %d! outside: %.2f%% of the work is inside",
                        sizes.inside(),
                        sizes.outside(),
                        sizes.insidePercent())));
    facts.put("Started", run.startedAt());
    facts.put("Seed", String.valueOf(run.plan().seed()));
    facts.put(Dataset.COMMAND, run.command());
    return facts;
  }

  /** Returns the flags of all forks, and then those that only some scenarios have. */
  private static Map<String, String> jvmFlags(Results run) {
    Map<String, String> own = new LinkedHashMap<>();
    run.plan()
        .points()
        .forEach(point -> own.put(point.scenario(), String.join(" ", point.effort().jvmFlags())));
    String common = String.join(" ", run.jvm().flags());
    if (own.values().stream().distinct().count() == 1) {
      return Map.of(Dataset.JVM_FLAGS, (common + " " + own.values().iterator().next()).strip());
    }
    Map<String, String> facts = new LinkedHashMap<>(Map.of(Dataset.JVM_FLAGS, common));
    own.values().removeIf(String::isEmpty);
    own.forEach((scenario, flags) -> facts.put("More flags for " + scenario, flags));
    return facts;
  }
}
