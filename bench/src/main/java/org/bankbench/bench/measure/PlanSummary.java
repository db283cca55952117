package org.bankbench.bench.measure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bankbench.bench.machine.Host;
import org.bankbench.bench.measure.schedule.TimeEstimate;
import org.bankbench.bench.plan.Effort;
import org.bankbench.bench.plan.Load;
import org.bankbench.bench.plan.Plan;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.SimulationPlan;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.simulate.Tasks;
import org.jspecify.annotations.Nullable;

/** A plan in words, for {@code --dry-run}. */
public final class PlanSummary {
  private static final double BUDGET_TOLERANCE = 0.1;

  private PlanSummary() {}

  public static String of(Plan plan, Host host) {
    Map<String, List<Point>> scenarios =
        plan.points().stream()
            .collect(
                Collectors.groupingBy(Point::scenario, LinkedHashMap::new, Collectors.toList()));
    StringBuilder text = new StringBuilder();
    scenarios.forEach(
        (name, points) ->
            text.append(name)
                .append('\n')
                .append(simulations(name, plan))
                .append(details(points, host)));
    return text.append(headline(plan, host)).toString();
  }

  /** Returns one line with the size of a plan and its expected duration. */
  public static String headline(Plan plan, Host host) {

    double planned = TimeEstimate.ofRun(plan.points(), host) + Tasks.seconds(plan, host.cpus());
    double budget = plan.timeBudgetMillis() / 1e3;
    return "%s in %s%s of JVMs%s, seed %d: about %s on %s.%s"
        .formatted(
            Words.count(plan.points().size(), "point"),
            plan.timeBudgetMillis() > 0 ? "at least " : "",
            Words.count(plan.mostForks(), "generation"),
            plan.simulations().isEmpty()
                ? ""
                : ", then "
                    + plan.simulations().stream()
                        .map(SimulationPlan::machine)
                        .distinct()
                        .collect(Collectors.joining(" and "))
                    + " simulated",
            plan.seed(),
            Words.duration(Math.max(budget, planned)),
            Words.count(host.cpus(), "CPU"),
            budget == 0 ? "" : whyNotKept(budget, planned, planned / plan.mostForks()));
  }

  private static String whyNotKept(double budget, double planned, double generation) {
    if (planned > budget) {
      return " The time budget of %s is too small for that; raise it, or measure less."
          .formatted(Words.duration(budget));
    }
    return generation > BUDGET_TOLERANCE * budget
        ? " The time budget is too small to be kept closely: a generation takes about %s, and the run may end that much early."
            .formatted(Words.duration(generation))
        : "";
  }

  private static String simulations(String scenario, Plan plan) {
    return plan.simulations().stream()
        .filter(one -> one.scenario().equals(scenario))
        .map(
            one ->
                "  simulated %s, with %s threads\n"
                    .formatted(
                        one.machine(),
                        one.threads().stream()
                            .map(String::valueOf)
                            .collect(Collectors.joining(", "))))
        .collect(Collectors.joining());
  }

  private static String details(List<Point> points, Host host) {
    Point last = points.getLast();
    Effort effort = last.effort();
    String rounds = last.workload().roundSize().map(size -> ", in rounds of " + size).orElse("");
    return """
      %-9s %s
      threads   %s (%s)
      effort    %s, each with %d warm-up and %d measured iterations of %d ms%s
      time      %s

    """
        .formatted(
            last.workload().suite(),
            distinct(points, point -> point.subject().name()),
            distinct(points, point -> String.valueOf(point.threads())),
            last.threading().kind().label() + (last.threading().pin() ? ", pinned" : ""),
            Words.count(effort.forks(), "fork")
                + (effort.isolated() ? " in isolation" : " in turns"),
            effort.warmupIterations(),
            effort.iterations(),
            effort.iterationMillis(),
            rounds + load(effort.load()),
            Preflight.whyTooLarge(last, host)
                .map(why -> "cannot run here: it " + why)
                .orElse("about " + Words.duration(TimeEstimate.ofPoints(points, host))));
  }

  private static String load(@Nullable Load load) {
    if (load == null) {
      return "";
    }
    String rates =
        load.rates().stream()
            .map(rate -> Words.plain(Math.rint(rate)))
            .collect(Collectors.joining(", ", "at ", " calls a second"));
    return "\n  load      %s of %d ms or more %s"
        .formatted(
            Words.count(load.turns(), "turn"),
            load.turnMillis(),
            load.searches() ? "to find the highest" : rates);
  }

  private static String distinct(List<Point> points, Function<Point, String> part) {
    return points.stream().map(part).distinct().collect(Collectors.joining(", "));
  }
}
