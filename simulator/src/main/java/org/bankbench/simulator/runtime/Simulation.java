package org.bankbench.simulator.runtime;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.bankbench.simulator.model.Event;
import org.bankbench.simulator.model.Experiment;
import org.bankbench.simulator.model.NoOutcome;
import org.bankbench.simulator.model.Outcome;
import org.bankbench.simulator.model.SimulatedMachine;
import org.bankbench.simulator.model.Work;
import org.jspecify.annotations.Nullable;

/** One experiment from start to end: setting up, the threads' calls, and verifying. */
public final class Simulation {
  /** Real threads do not start in the same nanosecond. */
  private static final double START_SPREAD_NANOS = 1_000;

  private static final double TIMER_PERIOD_NANOS = 1e6;
  private static final int LINES_NAMED = 3;

  /** Setting up and verifying may each be as long as this many of the longest calls. */
  private static final int CALLS_IN_SET_UP = 20;

  final Session session;
  final Experiment experiment;
  final SimulatedMachine machine;
  final SplittableRandom random;
  final Heap heap = new Heap();
  final IdentityHashMap<Object, Object> monitors = new IdentityHashMap<>();
  final Stalls stalls = new Stalls();
  final Caches caches;
  final Scheduler scheduler;
  final Window window;
  final Core[] cores;

  /** Null unless it looks for faults, in place of timing the calls. */
  final @Nullable Explorer explorer;

  /** All the work so far, in which a switch or an abort counts as several steps. */
  long steps;

  long pricedSteps;
  long tokens;

  private long stuckAt;
  private @Nullable Throwable failure;
  private @Nullable Work work;

  public Simulation(Session session, Experiment experiment, boolean explores) {
    this.session = session;
    this.experiment = experiment;
    machine = experiment.machine();
    random = new SplittableRandom(experiment.seed());
    cores = new Core[experiment.threads()];
    caches = new Caches(this, machine);
    scheduler = new Scheduler(this, cores.length);
    window = new Window(this);
    explorer = explores ? new Explorer(cores.length, random) : null;
  }

  /** Runs it on the calling thread. What the program throws is passed on. */
  public void run(Supplier<Work> setUp) {
    session.collect();
    alone(() -> work = setUp.get());
    Work prepared = Objects.requireNonNull(work);
    for (int id = 0; id < cores.length; id++) {
      cores[id] = new Core(this, id, guarded(() -> repeatCalls(prepared)));
      cores[id].now += random.nextDouble(START_SPREAD_NANOS);
    }
    schedule(cores);
    alone(prepared::verify);
    session.garbageBytes += heap.bytes();
  }

  public Outcome outcome() {
    return window.outcome();
  }

  /** Returns the steps of an exploration so far, in the order in which they were made. */
  public List<Event> events() {
    return explorer == null ? List.of() : explorer.events;
  }

  /** Ends the simulation, since the program does what cannot be simulated. Throw the result. */
  public static Unwind unseen(String what) {
    Core core = Hooks.core();
    String where = Site.numbered(Hooks.caller).source;
    return core.simulation.fail(new NoOutcome(NoOutcome.Kind.UNSEEN, what + " (" + where + ")"));
  }

  Unwind stuck(String how) {
    return fail(new NoOutcome(NoOutcome.Kind.STUCK, how));
  }

  boolean hasFailed() {
    return failure != null;
  }

  double jittered(double nanos, double share) {
    return nanos * (1 + share * (2 * random.nextDouble() - 1));
  }

  /** Says whether the timer happens to interrupt a core during so much time. */
  boolean isInterruptedWithin(double nanos) {
    return random.nextDouble(TIMER_PERIOD_NANOS) < nanos;
  }

  void countStep() {
    pricedSteps++;
    countUnpricedStep();
  }

  void countUnpricedStep() {
    if (++steps > stuckAt) {
      Hooks.core().caller = Hooks.caller;
      throw stuck(
          "loops without end: no call ended in %,d steps, with threads at %s"
              .formatted(experiment.longestCallSteps(), places(cores)));
    }
  }

  private void repeatCalls(Work prepared) {
    Core core = Hooks.core();
    core.muted++;
    Runnable call = prepared.callOf(core.id);
    core.muted--;
    long made = 0;
    do {
      core.note(Event.Kind.CALL, Site.LIBRARY_READ);
      core.call(call);
      core.note(Event.Kind.RETURN, Site.LIBRARY_READ);
      core.step();
      stuckAt = steps + experiment.longestCallSteps();
    } while (explorer == null
        ? window.callEnded(core)
        : ++made < experiment.calls() / cores.length);
  }

  /** Runs the program with no simulated time, on a thread that is not among the experiment's. */
  private void alone(Runnable task) {
    Core core = new Core(this, 0, guarded(task));
    core.muted = 1;
    schedule(core);
    steps = 0;
  }

  private Runnable guarded(Runnable body) {
    return () -> {
      try {
        body.run();
        Hooks.core().ended = true;
      } catch (RuntimeException | Error e) {
        var _ = fail(e);
      }
    };
  }

  private void schedule(Core... running) {
    stuckAt = steps + experiment.longestCallSteps() * (running[0].muted > 0 ? CALLS_IN_SET_UP : 1);
    Arrays.stream(running).forEach(scheduler::add);
    for (Core core; failure == null && (core = scheduler.next()) != null; ) {
      Hooks.switchTo(core);
      core.continuation.run();
      core.caller = Hooks.caller;
    }
    if (failure == null && !Arrays.stream(running).allMatch(core -> core.ended)) {
      var _ = stuck("deadlocks: threads wait for ever at " + places(running));
    }
    switch (failure) {
      case null ->
          Arrays.stream(running).forEach(c -> session.clock = Math.max(session.clock, c.now));
      case Error error -> throw error;
      default -> throw (RuntimeException) failure;
    }
  }

  private Unwind fail(Throwable why) {
    if (failure == null) {
      failure = why;
    }
    Hooks.core().unwinding = true;
    return Unwind.NOW;
  }

  private static String places(@Nullable Core[] among) {
    return Arrays.stream(among)
        .map(core -> core == null || Hooks.core().muted > 0 ? Hooks.core() : core)
        .filter(core -> !core.ended)
        .map(core -> Site.numbered(core.caller).source)
        .distinct()
        .limit(LINES_NAMED)
        .collect(Collectors.joining(" and "));
  }
}
