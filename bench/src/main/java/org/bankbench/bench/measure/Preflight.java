package org.bankbench.bench.measure;

import java.util.List;
import java.util.Optional;
import org.bankbench.bench.machine.Cores;
import org.bankbench.bench.machine.Host;
import org.bankbench.bench.measure.jmh.Profilers;
import org.bankbench.bench.measure.process.ForkFlags;
import org.bankbench.bench.measure.process.JvmQuery;
import org.bankbench.bench.measure.schedule.Schedule;
import org.bankbench.bench.measure.schedule.TimeEstimate;
import org.bankbench.bench.plan.Plan;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.UserFile;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.results.Jvm;
import org.bankbench.bench.results.Machine;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.results.RunFolder;
import org.bankbench.bench.simulate.Tasks;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Workspace;

/**
 * Refuses, before anything is measured, a run that could not be finished or could not be trusted.
 */
public final class Preflight {
  private static final double LONGEST_RUN_SECONDS = 30 * 86_400;

  private Preflight() {}

  /** Refuses a plan that {@code --dry-run} may show but that this machine cannot carry out. */
  public static void requireFeasible(Plan plan, Host host) {
    for (Point point : plan.points()) {
      Optional<String> why = whyTooLarge(point, host);
      if (why.isPresent()) {
        throw new BadInputException(
            "'%s' %s; choose a smaller size".formatted(point.scenario(), why.get()));
      }
    }
    if (plan.points().stream().anyMatch(point -> point.threading().pin())) {
      Optional<String> why = Cores.current().whyNotPinnable();
      if (why.isPresent()) {
        throw new BadInputException("cannot pin threads here (" + why.get() + "); pass --no-pin");
      }
    }
    Optional<String> tooLarge = Tasks.whyTooLarge(plan);
    if (tooLarge.isPresent()) {
      throw new BadInputException(tooLarge.get());
    }
    double seconds = TimeEstimate.ofPoints(plan.points(), host);
    if (seconds > LONGEST_RUN_SECONDS) {
      throw new BadInputException(
          "this plan would take about %s; make it smaller (--dry-run shows each scenario's time)"
              .formatted(Words.duration(seconds)));
    }
  }

  /** Returns the empty results of a new run, once its flags and profilers are known to work. */
  public static Results begin(String command, Plan plan, Workspace workspace)
      throws InterruptedException {
    List<String> flags = ForkFlags.common(plan);
    for (List<Point> alike :
        Schedule.groupBy(
            plan.points(),
            point -> List.of(point.effort().profilers(), point.effort().jvmFlags()))) {
      Point point = alike.getFirst();
      Profilers.requireUsable(point.effort(), workspace.file(RunFolder.PROFILES));
      if (!point.effort().jvmFlags().isEmpty()) {
        JvmQuery.ask(ForkFlags.of(flags, point), JvmQuery.Flags.class);
      }
    }
    return Results.start(command, Machine.current(), ForkFlags.jvm(flags), plan);
  }

  /** Refuses to go on with a run whose samples would not be comparable with new ones. */
  public static void requireResumable(Results earlier) throws InterruptedException {
    Jvm jvm = ForkFlags.jvm(earlier.jvm().flags());
    String then = earlier.machine().describe() + ", " + earlier.jvm().describe();
    String now = Machine.current().describe() + ", " + jvm.describe();
    if (!then.equals(now)) {
      throw new BadInputException(
          "that run began on %s, and this is %s; start a new run".formatted(then, now));
    }
    List<String> inherited = earlier.jvm().inheritedFlags();
    if (inherited != null && !inherited.equals(jvm.inheritedFlags())) {
      throw new BadInputException(
          "that run's JVMs took the flags %s from the environment, and would now take %s; restore them, or start a new run"
              .formatted(inherited, jvm.inheritedFlags()));
    }
    (earlier.secondsOfBudgetLeft() > 0 ? earlier.plan().points() : earlier.forksLeft().keySet())
        .stream().flatMap(Point::userFiles).distinct().forEach(UserFile::unchanged);
  }

  /** Returns why a point cannot be measured in the host's memory, even alone; empty if it can. */
  static Optional<String> whyTooLarge(Point point, Host host) {
    if (point.heapBytes() <= host.bytesForForks()) {
      return Optional.empty();
    }
    return Optional.of(
        "needs about %s of memory, and this machine has %s"
            .formatted(
                Words.gigabytes(point.heapBytes()), Words.gigabytes((double) host.memoryBytes())));
  }
}
