package org.bankbench.bench.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bankbench.bench.config.SuitePlanner;
import org.bankbench.bench.plan.Load;
import org.bankbench.bench.plan.Plan;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.SimulationPlan;
import org.bankbench.bench.plan.Suite;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.results.SimulatedPoint.Variant;
import org.bankbench.simulator.model.SimulatedMachine;
import org.jspecify.annotations.Nullable;

/** The simulations that a plan calls for. */
public final class Tasks {
  /** Starting a JVM and probing this machine. */
  private static final double START_SECONDS = 2.5;

  /** Loading and compiling a subject's classes for each machine. */
  private static final double SECONDS_PER_SUBJECT = 0.8;

  /**
   * One simulation. {@code parameters} is null for this machine, and {@code load} if it has none.
   */
  record Wanted(
      @Nullable SimulatedMachine parameters,
      Variant variant,
      Point point,
      long stall,
      @Nullable Load load) {
    Wanted(@Nullable SimulatedMachine parameters, Variant variant, Point point, long stall) {
      this(parameters, variant, point, stall, null);
    }

    double steps() {
      return Budget.expectedSteps(point, variant, stall)
          + (load == null ? 0 : Budget.expectedLoadSteps(point, load));
    }

    Optional<String> whyTooLarge() {
      return steps() <= Budget.MOST_STEPS
          ? Optional.empty()
          : Optional.of(
              "simulating '%s' on %s would take %.0f billion steps, and the limit is one; choose %s or fewer threads"
                  .formatted(
                      point.scenario(),
                      Words.count(point.threads(), "thread"),
                      Math.ceil(steps() / Budget.MOST_STEPS),
                      stall > 0 ? "a shorter stall" : "smaller work"));
    }
  }

  private Tasks() {}

  /** Returns them with the checks against this machine first, and then machine by machine. */
  static List<Wanted> of(Plan plan) {
    List<Wanted> wanted = new ArrayList<>();
    List<String> scenarios = plan.simulations().stream().map(SimulationPlan::scenario).toList();
    plan.points().stream()
        .filter(point -> scenarios.contains(point.scenario()) && isConcurrent(point))
        .filter(point -> point.workers() > 1)
        .forEach(point -> wanted.add(new Wanted(null, Variant.CHECK, point, 0)));
    for (String machine :
        plan.simulations().stream().map(SimulationPlan::machine).distinct().toList()) {
      for (SimulationPlan one : plan.simulations()) {
        if (one.machine().equals(machine)) {
          alone(plan, one.scenario()).forEach(point -> add(one, point, wanted));
        }
      }
    }
    return wanted;
  }

  /** Returns a scenario's measured points with one thread, which calibrate its subjects. */
  static List<Point> alone(Plan plan, String scenario) {
    return plan.points().stream()
        .filter(point -> point.scenario().equals(scenario) && point.threads() == 1)
        .filter(Tasks::isConcurrent)
        .toList();
  }

  /** Returns about how long the plan's simulations take with so many CPUs. */
  public static double seconds(Plan plan, int cpus) {
    List<Wanted> wanted = of(plan);
    long subjects = wanted.stream().map(one -> one.point().subject()).distinct().count();
    double steps =
        wanted.stream().mapToDouble(Wanted::steps).filter(one -> one <= Budget.MOST_STEPS).sum();
    return subjects == 0
        ? 0
        : START_SECONDS
            + (subjects * SECONDS_PER_SUBJECT + steps / Budget.STEPS_PER_SECOND)
                / Math.min(subjects, SimulatedRun.jvms(cpus));
  }

  /** Returns why a simulation that the user asked for would not fit; empty if all do. */
  public static Optional<String> whyTooLarge(Plan plan) {
    boolean asked =
        plan.simulations().stream().anyMatch(one -> !one.forecast() || one.stallNanos() > 0);
    return of(plan).stream()
        .filter(_ -> asked)
        .flatMap(one -> one.whyTooLarge().stream())
        .findFirst();
  }

  private static void add(SimulationPlan plan, Point alone, List<Wanted> wanted) {
    SimulatedMachine machine = plan.parameters();
    for (int threads : plan.threads()) {
      Load load = plan.loadedThreads().contains(threads) ? alone.effort().load() : null;
      wanted.add(new Wanted(machine, Variant.PLAIN, alone.withThreads(threads), 0, load));
    }
    Point largest = alone.withThreads(plan.threads().getLast());
    if (largest.workers() > 1) {
      Variant.OTHER_COSTS.forEach(costs -> wanted.add(new Wanted(machine, costs, largest, 0)));
    }
    for (int threads : plan.stalledThreads()) {
      wanted.add(
          new Wanted(machine, Variant.STALLED, alone.withThreads(threads), plan.stallNanos()));
    }
  }

  private static boolean isConcurrent(Point point) {
    return Suite.named(point.workload().suite(), SuitePlanner.class).isConcurrent(point.subject());
  }
}
