package org.bankbench.bench.results;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bankbench.bench.plan.Plan;
import org.bankbench.bench.plan.Point;

/**
 * The content of {@code results.json}: all that is known of a run, finished or not.
 *
 * @param command repeats the run, quoted for a POSIX shell
 * @param calibrations by scenario
 * @param points those of the plan that have been started
 */
public record Results(
    int schemaVersion,
    String startedAt,
    String command,
    Machine machine,
    Jvm jvm,
    Plan plan,
    Map<String, Calibration> calibrations,
    List<PointResult> points) {

  public static final int SCHEMA_VERSION = 1;

  public static Results start(String command, Machine machine, Jvm jvm, Plan plan) {
    String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    return new Results(SCHEMA_VERSION, now, command, machine, jvm, plan, Map.of(), List.of());
  }

  public Optional<PointResult> find(Point point) {
    PointResult.Key key = PointResult.Key.of(point);
    return points.stream().filter(result -> result.key().equals(key)).findFirst();
  }

  /** Returns these results with one point added or replaced. */
  public Results with(PointResult result) {
    List<PointResult> updated = new ArrayList<>(points);
    updated.removeIf(old -> old.key().equals(result.key()));
    updated.add(result);
    return new Results(
        schemaVersion, startedAt, command, machine, jvm, plan, calibrations, updated);
  }

  public Results with(String scenario, Calibration calibration) {
    Map<String, Calibration> updated = new LinkedHashMap<>(calibrations);
    updated.put(scenario, calibration);
    return new Results(schemaVersion, startedAt, command, machine, jvm, plan, updated, points);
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

  Map<PointResult.Key, PointResult> byKey() {
    return points.stream()
        .collect(Collectors.toMap(PointResult::key, Function.identity(), (_, last) -> last));
  }
}
