package org.bankbench.bench.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A plan in words, for {@code --dry-run}. */
public final class PlanSummary {
  private PlanSummary() {}

  public static String of(Plan plan, Host host) {
    Map<String, List<Point>> scenarios =
        plan.points().stream()
            .collect(
                Collectors.groupingBy(Point::scenario, LinkedHashMap::new, Collectors.toList()));
    StringBuilder text = new StringBuilder();
    scenarios.forEach(
        (name, points) -> text.append(name).append('\n').append(details(points, host)));
    return text.append(headline(plan, host)).toString();
  }

  /** Returns one line with the size of a plan and its expected duration. */
  public static String headline(Plan plan, Host host) {
    return "%s in %s, seed %d: about %s on %s."
        .formatted(
            Words.count(plan.points().size(), "point"),
            Words.count(
                plan.points().stream().mapToLong(point -> point.effort().forks()).sum(), "fork"),
            plan.seed(),
            Words.duration(plan.expectedSeconds(host)),
            Words.count(host.cpus(), "CPU"));
  }

  private static String details(List<Point> points, Host host) {
    Point last = points.getLast();
    Effort effort = last.effort();
    String rounds =
        last.workload() instanceof LockWorkload locks && locks.text() == null
            ? ", in rounds of " + Words.count(locks.actions(), "action")
            : "";
    return """
          %-9s %s
          threads   %s (%s)
          effort    %s, each with %d warm-up and %d measured iterations of %d ms%s
          time      %s

        """
        .formatted(
            last.workload().suite().label(),
            distinct(points, point -> point.subject().name()),
            distinct(points, point -> String.valueOf(point.threads())),
            last.threading().kind().label() + (last.threading().pin() ? ", pinned" : ""),
            Words.count(effort.forks(), "fork"),
            effort.warmupIterations(),
            effort.iterations(),
            effort.iterationMillis(),
            rounds,
            host.whyTooLarge(last)
                .map(why -> "cannot run here: it " + why)
                .orElse("about " + Words.duration(new Plan(0, points).expectedSeconds(host))));
  }

  private static String distinct(List<Point> points, Function<Point, String> part) {
    return points.stream().map(part).distinct().collect(Collectors.joining(", "));
  }
}
