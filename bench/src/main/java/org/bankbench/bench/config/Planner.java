package org.bankbench.bench.config;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bankbench.bench.machine.Host;
import org.bankbench.bench.plan.Effort;
import org.bankbench.bench.plan.Plan;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.SimulationPlan;
import org.bankbench.bench.plan.Subject;
import org.bankbench.bench.plan.Threading;
import org.bankbench.bench.plan.Threading.ThreadKind;
import org.bankbench.bench.plan.Words;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Workspace;

/** Turns requests into a plan, and refuses what could not be measured. */
public final class Planner {
  private static final int MOST_POINTS = 20_000;
  private static final int MOST_PLATFORM_THREADS = 4_096;

  private final Host host;
  private final Workspace workspace;

  public Planner(Host host, Workspace workspace) {
    this.host = host;
    this.workspace = workspace;
  }

  /**
   * Returns the points of all requests, in order.
   *
   * @throws BadInputException if a request cannot be measured; the message names its origin
   */
  public Plan plan(List<Request> requests) {
    List<Point> points = new ArrayList<>();
    List<SimulationPlan> simulations = new ArrayList<>();
    Set<String> names = new HashSet<>();
    Settings runWide = Settings.NONE;
    for (Request request : requests) {
      try {
        requireOneValue(CommonSettings.SEED, runWide, request.settings());
        requireOneValue(CommonSettings.TIME_BUDGET, runWide, request.settings());
        runWide = runWide.overriddenBy(request.settings());
        addPoints(request, names, points, simulations);
      } catch (BadInputException e) {
        throw request.origin().isEmpty()
            ? e
            : new BadInputException(request.origin() + ": " + e.getMessage(), e);
      }
    }
    return new Plan(
        runWide.get(CommonSettings.SEED),
        List.copyOf(points),
        runWide.get(CommonSettings.TIME_BUDGET, 0L),
        List.copyOf(simulations));
  }

  /**
   * Refuses a plan that is too large. Suites call it as they go, before their lists fill the
   * memory.
   */
  public static void requireFewEnough(int points) {
    if (points > MOST_POINTS) {
      throw new BadInputException(
          "the plan has over " + MOST_POINTS + " points; shorten its lists");
    }
  }

  private static <T> void requireOneValue(Setting<T> setting, Settings earlier, Settings now) {
    if (earlier.has(setting)
        && now.has(setting)
        && !earlier.find(setting).equals(now.find(setting))) {
      throw new BadInputException(
          "a run has one " + setting.name() + "; set it once, outside the experiments");
    }
  }

  private void addPoints(
      Request request, Set<String> names, List<Point> points, List<SimulationPlan> simulations) {
    Defaults defaults = new Defaults(request.settings(), host);
    List<Scenario> scenarios = request.suite().scenarios(defaults, workspace);
    Map<Object, Long> pointsByCodePath =
        scenarios.stream()
            .collect(
                Collectors.groupingBy(
                    Planner::codePath, Collectors.summingLong(one -> one.threads().size())));
    for (Scenario scenario : scenarios) {
      Effort effort =
          defaults.effort(scenario, pointsByCodePath.getOrDefault(codePath(scenario), 1L));
      Threading threading = threading(request.settings(), scenario);
      String name = unique(name(request.settings(), scenario, threading, scenarios.size()), names);
      for (int threads : scenario.threads()) {
        for (Subject subject : scenario.subjects()) {
          if (threads + scenario.workload().auditors() == 1
              || request.suite().isConcurrent(subject)) {
            points.add(new Point(name, scenario.workload(), subject, threads, threading, effort));
          }
        }
        requireFewEnough(points.size());
      }
      if (points.isEmpty() || !points.getLast().scenario().equals(name)) {
        throw new BadInputException(
            "sequential runs on one thread only; "
                + (scenario.workload().auditors() > 0 ? "leave out auditors" : "add 1 to threads"));
      }
      simulations.addAll(SimulationSettings.plans(request, scenario, name, host));
    }
  }

  private static Object codePath(Scenario scenario) {
    return List.of(scenario.workload().codePath(), scenario.iterationMillis());
  }

  private Threading threading(Settings settings, Scenario scenario) {
    boolean virtual = scenario.threadKind() == ThreadKind.VIRTUAL;
    int threads = scenario.threads().getLast() + scenario.workload().auditors();
    if (!virtual && settings.has(CommonSettings.CARRIERS)) {
      throw new BadInputException("platform threads have no carriers; set thread-kind to virtual");
    }
    if (!virtual && threads > MOST_PLATFORM_THREADS) {
      throw new BadInputException(
          "%d platform threads are too many; use at most %d, or set thread-kind to virtual"
              .formatted(threads, MOST_PLATFORM_THREADS));
    }

    int carriers = virtual ? settings.get(CommonSettings.CARRIERS, host.cpus()) : 0;
    return new Threading(scenario.threadKind(), carriers, settings.get(CommonSettings.PIN, false));
  }

  private static String name(
      Settings settings, Scenario scenario, Threading threading, int siblings) {
    List<String> parts = new ArrayList<>(List.of(scenario.name()));
    if (threading.kind() == ThreadKind.VIRTUAL) {
      parts.add("virtual");
    }
    if (settings.has(CommonSettings.CARRIERS)) {
      parts.add(Words.count(threading.carriers(), "carrier"));
    }
    if (threading.pin()) {
      parts.add("pinned");
    }
    String derived = String.join(", ", parts);
    String name =
        settings
            .find(CommonSettings.TITLE)
            .map(title -> siblings == 1 ? title : title + ": " + derived)
            .orElse(derived);
    // Even under the user's own title, a simulation must say that it is one.
    return name + scenario.workload().simulation().map(what -> ", " + what).orElse("");
  }

  private static String unique(String name, Set<String> taken) {
    String candidate = name;
    for (int copy = 2; !taken.add(candidate); copy++) {
      candidate = name + " #" + copy;
    }
    return candidate;
  }
}
