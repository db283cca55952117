package org.bankbench.bench.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.bankbench.locks.Affinity;
import org.bankbench.toolkit.BadInputException;

/** Turns requests into a plan, and refuses what could not be measured. */
public final class Planner {
  private static final int MOST_POINTS = 20_000;
  private static final int MOST_PLATFORM_THREADS = 4_096;

  /** Under JMH each of a bank's threads carries several kilobytes and meets the others often. */
  private static final int MOST_BANK_THREADS = 100_000;

  private static final double LONGEST_RUN_SECONDS = 30 * 86_400;

  private final Host host;
  private final BankPlanner banks;

  /** Takes a way to learn the name of the bank in a user's file. */
  public Planner(Host host, Function<UserFile, String> userBankNames) {
    this.host = host;
    this.banks = new BankPlanner(userBankNames);
  }

  public Plan plan(List<Request> requests) {
    List<Point> points = new ArrayList<>();
    Set<String> names = new HashSet<>();
    Set<Long> seeds = new HashSet<>();
    for (Request request : requests) {
      try {
        request.settings().find(Keys.SEED).ifPresent(seeds::add);
        if (seeds.size() > 1) {
          throw new BadInputException("a run has one seed; set it once, outside the experiments");
        }
        addPoints(request, names, points);
      } catch (BadInputException e) {
        throw request.origin().isEmpty()
            ? e
            : new BadInputException(request.origin() + ": " + e.getMessage(), e);
      }
    }
    return new Plan(seeds.stream().findAny().orElse(1L), List.copyOf(points));
  }

  /** Refuses a plan that {@code --dry-run} may show but that this machine cannot carry out. */
  public void requireFeasible(Plan plan) {
    for (Point point : plan.points()) {
      host.whyTooLarge(point)
          .ifPresent(
              why -> {
                throw new BadInputException(
                    "'%s' %s; choose a smaller size".formatted(point.scenario(), why));
              });
      if (point.threading().pin() && Affinity.whyUnavailable().isPresent()) {
        throw new BadInputException(
            "cannot pin threads here (" + Affinity.whyUnavailable().get() + "); pass --no-pin");
      }
    }
    if (plan.expectedSeconds(host) > LONGEST_RUN_SECONDS) {
      throw new BadInputException(
          "this plan would take about %s; make it smaller (--dry-run shows each scenario's time)"
              .formatted(Words.duration(plan.expectedSeconds(host))));
    }
  }

  static void requireFewEnough(int points) {
    if (points > MOST_POINTS) {
      throw new BadInputException(
          "the plan has over " + MOST_POINTS + " points; shorten its lists");
    }
  }

  private void addPoints(Request request, Set<String> names, List<Point> points) {
    Defaults defaults = new Defaults(request.settings(), host);
    List<Scenario> scenarios =
        switch (request.suite()) {
          case BANKS -> banks.scenarios(defaults);
          case LOCKS -> new LockPlanner(defaults).scenarios();
          case BROADCAST -> new BroadcastPlanner(defaults).scenarios();
        };
    Effort effort = defaults.effort();
    for (Scenario scenario : scenarios) {
      Threading threading = threading(request.settings(), scenario);
      String name = unique(name(request.settings(), scenario, threading, scenarios.size()), names);
      for (int threads : scenario.threads()) {
        for (Subject subject : scenario.subjects()) {
          if (threads == 1 || banks.isConcurrent(subject)) {
            points.add(new Point(name, scenario.workload(), subject, threads, threading, effort));
          }
        }
        requireFewEnough(points.size());
      }
      if (points.isEmpty() || !points.getLast().scenario().equals(name)) {
        throw new BadInputException("sequential runs on one thread only; add 1 to threads");
      }
    }
  }

  private Threading threading(Settings settings, Scenario scenario) {
    boolean virtual = scenario.threadKind() == Threading.Kind.VIRTUAL;
    int threads = scenario.threads().getLast();
    if (!virtual && settings.has(Keys.CARRIERS)) {
      throw new BadInputException("platform threads have no carriers; set thread-kind to virtual");
    }
    if (!virtual && threads > MOST_PLATFORM_THREADS) {
      throw new BadInputException(
          "%d platform threads are too many; use at most %d, or set thread-kind to virtual"
              .formatted(threads, MOST_PLATFORM_THREADS));
    }
    if (scenario.workload().suite() == Suite.BANKS && threads > MOST_BANK_THREADS) {
      throw new BadInputException(
          "%d threads are too many for a bank; use at most %d"
              .formatted(threads, MOST_BANK_THREADS));
    }
    int carriers = virtual ? settings.get(Keys.CARRIERS, host.cpus()) : 0;
    return new Threading(scenario.threadKind(), carriers, settings.get(Keys.PIN, false));
  }

  private static String name(
      Settings settings, Scenario scenario, Threading threading, int siblings) {
    List<String> parts = new ArrayList<>(List.of(scenario.name()));
    if (threading.kind() == Threading.Kind.VIRTUAL) {
      parts.add("virtual");
    }
    if (settings.has(Keys.CARRIERS)) {
      parts.add(Words.count(threading.carriers(), "carrier"));
    }
    if (threading.pin()) {
      parts.add("pinned");
    }
    String derived = String.join(", ", parts);
    String name =
        settings
            .find(Keys.TITLE)
            .map(title -> siblings == 1 ? title : title + ": " + derived)
            .orElse(derived);
    // Even under the user's own title, a simulation must say that it is one.
    return name
        + settings.find(Keys.SIMULATE_NODES).map(n -> ", " + n + " simulated nodes").orElse("");
  }

  private static String unique(String name, Set<String> taken) {
    String candidate = name;
    for (int copy = 2; !taken.add(candidate); copy++) {
      candidate = name + " #" + copy;
    }
    return candidate;
  }
}
