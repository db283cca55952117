package org.bankbench.check.hardware;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.bankbench.check.harness.CheckerException;
import org.bankbench.check.harness.JobContext;
import org.bankbench.check.harness.Stacks;
import org.bankbench.check.harness.Violation;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;
import org.bankbench.simulator.Simulator;
import org.bankbench.simulator.model.Event;
import org.bankbench.simulator.model.NoOutcome;
import org.bankbench.simulator.model.Program;
import org.bankbench.simulator.model.Work;
import org.bankbench.toolkit.ChildJvm;

/** Runs seeded schedules on emulated RTM, the small ones first, and judges each history. */
public final class HardwareCheck {
  private static final List<String> HARNESS =
      List.of(
          "org.bankbench.check.hardware.",
          "org.bankbench.check.harness.",
          "org.bankbench.check.locks.LockSchedules",
          "org.bankbench.toolkit.");
  private static final List<String> LIBRARIES =
      List.of("org.bankbench.support.", "org.bankbench.rtm.", "org.bankbench.api.", "kotlin.");

  /** Threads, and calls for each. The schedules are spread evenly over these. */
  private static final int[][] SIZES = {{2, 1}, {2, 2}, {2, 4}, {3, 4}, {4, 6}};

  private static final List<String> COUNTS =
      List.of(
          "schedules",
          "emulated_commits",
          "fallbacks",
          "conflict_aborts",
          "capacity_aborts",
          "explicit_aborts",
          "other_aborts");

  private final JobContext context;
  private final Schedules schedules;
  private final byte[] serialised;
  private final Simulator simulator =
      new Simulator(
          new Program(
              ChildJvm.classPath(),
              List.of(Outcomes.class.getName()),
              HARNESS,
              LIBRARIES,
              List.of()));

  private long commits;
  private long fallbacks;

  private HardwareCheck(JobContext context, Schedules schedules) {
    this.context = context;
    this.schedules = schedules;
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(schedules);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    serialised = bytes.toByteArray();
  }

  public static void run(JobContext context, Schedules schedules) throws InterruptedException {
    context.note("RTM was emulated");
    try {
      new HardwareCheck(context, schedules).runAll();
    } catch (NoOutcome e) {
      context.fallShort(Status.SKIPPED, "it " + e.getMessage() + ", which cannot be emulated");
    }
  }

  private void runAll() throws InterruptedException {
    int count = context.job().byDepth(1_000, 6_000, 60_000);
    var seeds = new SplittableRandom(context.job().seed());
    for (int number = 0; number < count && !context.outOfTime(); number++) {
      int[] size = SIZES[number * SIZES.length / count];
      run(number + 1, new Schedules.Shape(size[0], size[1], seeds.nextLong()));
    }
    if (commits == 0 || fallbacks == 0) {
      context.fallShort(
          Status.INCOMPLETE,
          commits == 0 ? "no call committed in hardware" : "no call took the fallback");
    }
  }

  private void run(int number, Schedules.Shape shape) throws InterruptedException {
    Outcomes outcomes = new Outcomes(shape.threads());
    List<Event> events = new ArrayList<>();
    Rule rule = schedules.rule();
    String problem;
    String stack = "";
    try {
      simulator.explore(
          shape.threads(),
          shape.callsEach(),
          shape.seed(),
          loader -> work(loader, shape, outcomes),
          events::addAll);
      COUNTS.forEach(what -> context.count(what, 0));
      context.count("schedules", 1);
      count(shape, events);
      problem = outcomes.impossibleView();
      if (problem.isEmpty()
          && !new History(shape.threads(), events, outcomes).fits(schedules.model(shape))) {
        problem = "no order of these calls, one at a time, gives their results";
      }
    } catch (NoOutcome e) {
      if (e.kind() == NoOutcome.Kind.UNSEEN) {
        throw e;
      }
      rule = Rule.NO_DEADLOCK;
      problem = "it " + e.getMessage();
    } catch (LinkageError e) {
      throw new NoOutcome(
          NoOutcome.Kind.UNSEEN, "has code that the simulator cannot load (" + e + ")");
    } catch (RuntimeException | Error e) {
      rule = Violation.ofThrown(e, List.of()).failure().rule();
      problem = "a call threw " + e.getClass().getSimpleName();
      stack = "\n\n" + Stacks.of(e);
    }
    if (!problem.isEmpty()) {
      throw new Violation(
          rule,
          "%s (emulated RTM, schedule %d of seed %d)"
              .formatted(problem, number, context.job().seed()),
          calls(shape, outcomes),
          Trace.of(schedules, shape, Trace.withoutRetries(events), outcomes) + stack);
    }
  }

  private List<String> calls(Schedules.Shape shape, Outcomes outcomes) {
    List<String> calls = new ArrayList<>(schedules.opening(shape));
    for (int thread = 0; thread <= shape.threads(); thread++) {
      String who = thread < shape.threads() ? "thread " + (thread + 1) : "afterwards";
      for (int index = 0; index < outcomes.of(thread).size(); index++) {
        calls.add(
            "%s: %s %s"
                .formatted(
                    who, schedules.describe(shape, thread, index), outcomes.of(thread).get(index)));
      }
    }
    return calls;
  }

  /** A call that ends with no commit after its last abort has taken the fallback. */
  private void count(Schedules.Shape shape, List<Event> events) {
    boolean[] aborted = new boolean[shape.threads()];
    for (Event event : events) {
      String what =
          switch (event.kind()) {
            case CALL, READ, WRITE, BEGIN -> "";
            case RETURN -> aborted[event.thread()] ? "fallbacks" : "";
            case COMMIT -> "emulated_commits";
            case CONFLICT_ABORT -> "conflict_aborts";
            case CAPACITY_ABORT -> "capacity_aborts";
            case EXPLICIT_ABORT -> "explicit_aborts";
            case OTHER_ABORT -> "other_aborts";
          };
      if (!what.isEmpty()) {
        context.count(what, 1);
        commits += event.kind() == Event.Kind.COMMIT ? 1 : 0;
        fallbacks += event.kind() == Event.Kind.RETURN ? 1 : 0;
        aborted[event.thread()] = event.kind().isAbort();
      }
    }
  }

  private Work work(ClassLoader loader, Schedules.Shape shape, Outcomes outcomes) {
    try {
      return (Work)
          loader
              .loadClass(ScheduleWork.class.getName())
              .getMethod("of", byte[].class, int.class, int.class, long.class, Outcomes.class)
              .invoke(null, serialised, shape.threads(), shape.callsEach(), shape.seed(), outcomes);
    } catch (InvocationTargetException e) {
      Throwable cause = e;
      while (cause instanceof InvocationTargetException && cause.getCause() != null) {
        cause = cause.getCause();
      }
      if (cause instanceof Error error) {
        throw error;
      }
      throw cause instanceof RuntimeException thrown ? thrown : new CheckerException(cause);
    } catch (ReflectiveOperationException e) {
      throw new CheckerException(e);
    }
  }
}
