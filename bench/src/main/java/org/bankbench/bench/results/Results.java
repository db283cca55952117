package org.bankbench.bench.results;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.bench.plan.Plan;
import org.bankbench.bench.plan.Point;
import org.bankbench.toolkit.Version;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code results.json}: all that is known of a run, finished or not.
 *
 * @param version of the bankbench that began the run; null if that did not record it
 * @param command repeats the run, quoted for a POSIX shell
 * @param calibrations by scenario
 * @param points those of the plan that have been started
 * @param groups in the order in which they were measured
 * @param simulated null until something has been simulated
 */
public record Results(
    int schemaVersion,
    @Nullable String version,
    String startedAt,
    String command,
    Machine machine,
    Jvm jvm,
    Plan plan,
    Map<String, Calibration> calibrations,
    List<PointResult> points,
    List<GroupLog> groups,
    @Nullable Simulated simulated) {
  public static final int SCHEMA_VERSION = 3;

  public static Results start(String command, Machine machine, Jvm jvm, Plan plan) {
    String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    return new Results(
        SCHEMA_VERSION,
        Version.NUMBER,
        now,
        command,
        machine,
        jvm,
        plan,
        Map.of(),
        List.of(),
        List.of(),
        null);
  }

  public Optional<PointResult> find(Point point) {
    PointResult.Key key = PointResult.Key.of(point);
    return points.stream().filter(result -> result.key().equals(key)).findFirst();
  }

  public List<Fork> forksOf(Point point) {
    return find(point).map(PointResult::forks).orElse(List.of());
  }

  /** Returns these results with some points added or replaced. */
  public Results with(PointResult... results) {
    Map<PointResult.Key, PointResult> updated = byKey();
    Arrays.stream(results).forEach(result -> updated.put(result.key(), result));
    return with(plan, calibrations, List.copyOf(updated.values()), groups);
  }

  public Results with(String scenario, Calibration calibration) {
    Map<String, Calibration> updated = new LinkedHashMap<>(calibrations);
    updated.put(scenario, calibration);
    return with(plan, updated, points, groups);
  }

  public Results with(GroupLog group) {
    return with(
        plan, calibrations, points, Stream.concat(groups.stream(), Stream.of(group)).toList());
  }

  public Results withTimeBudget(long millis) {
    return with(plan.withTimeBudget(millis), calibrations, points, groups);
  }

  private Results with(
      Plan plan,
      Map<String, Calibration> calibrations,
      List<PointResult> points,
      List<GroupLog> groups) {
    return new Results(
        schemaVersion,
        version,
        startedAt,
        command,
        machine,
        jvm,
        plan,
        calibrations,
        points,
        groups,
        simulated);
  }

  public Results with(Simulated done) {
    return new Results(
        schemaVersion,
        version,
        startedAt,
        command,
        machine,
        jvm,
        plan,
        calibrations,
        points,
        groups,
        done);
  }

  /** Returns how long the run has been measuring, pauses before a {@code --resume} aside. */
  public double secondsSpent() {
    return groups.isEmpty() ? 0 : groups.getLast().endSecond();
  }

  public double secondsOfBudgetLeft() {
    return Math.max(0, plan.timeBudgetMillis() / 1e3 - secondsSpent());
  }

  /** Returns how many more forks each point of the plan needs, in the plan's order. */
  public Map<Point, Integer> forksLeft() {
    Map<PointResult.Key, PointResult> started = byKey();
    Map<Point, Integer> left = new LinkedHashMap<>();
    for (Point point : plan.points()) {
      PointResult result = started.get(PointResult.Key.of(point));
      int done = result == null ? 0 : result.forks().size();
      if ((result == null || result.status().scored()) && done < point.effort().forks()) {
        left.put(point, point.effort().forks() - done);
      }
    }
    return left;
  }

  /** Says whether some fork could not tell if its workers had their CPUs. */
  public boolean lacksCpuCheck() {
    return scoredForks().anyMatch(fork -> !fork.hasCpuShare());
  }

  /** Says whether the JIT compiler's threads were not found in some fork. */
  public boolean lacksCompilerCheck() {
    return scoredForks().anyMatch(Fork::compilerUnwatched);
  }

  private Stream<Fork> scoredForks() {
    return points.stream()
        .filter(point -> point.status().scored())
        .flatMap(point -> point.forks().stream());
  }

  Map<PointResult.Key, PointResult> byKey() {
    return points.stream()
        .collect(
            Collectors.toMap(
                PointResult::key, Function.identity(), (_, last) -> last, LinkedHashMap::new));
  }
}
