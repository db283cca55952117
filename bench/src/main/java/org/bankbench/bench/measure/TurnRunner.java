package org.bankbench.bench.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.bankbench.bench.measure.fork.Offer;
import org.bankbench.bench.measure.jmh.JmhFork;
import org.bankbench.bench.measure.process.ForkFailure;
import org.bankbench.bench.measure.process.ForkFailure.FailureMode;
import org.bankbench.bench.measure.process.Suspender;
import org.bankbench.bench.measure.schedule.Schedule;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Disturber;
import org.bankbench.bench.results.Metric;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.IterationResult;

/**
 * Lets some forks take all their turns, one at a time, while the others are suspended.
 *
 * <p>The rivals at one scenario and thread count follow each other directly, in random order, so
 * they meet the machine in the same state. A fork that fails drops out, and the rest go on.
 */
final class TurnRunner implements AutoCloseable {
  /** The longest pause for the JIT compiler, which a subject could keep busy for ever. */
  private static final long MOST_CATCH_UP_NANOS = 3_000_000_000L;

  record ForkPoint(JmhFork fork, Point point) {}

  private final Schedule schedule;
  private final CpuWatch cpus;
  private final RandomGenerator random;
  private final Suspender suspender = new Suspender();
  private final List<JmhFork> forks = new ArrayList<>();
  private final Map<Point, PointTurns> logs = new HashMap<>();
  private final Map<Point, ForkFailure> failures = new HashMap<>();

  /**
   * For each fork that has not dropped out, the point of each turn after the warm-up; empty for a
   * turn that did not count. It matches JMH's iterations to points.
   */
  private final Map<JmhFork, List<Optional<Point>>> measured = new LinkedHashMap<>();

  /** The schedule is told what the forks turn out to need. */
  TurnRunner(Schedule schedule, CpuWatch cpus, RandomGenerator random) {
    this.schedule = schedule;
    this.cpus = cpus;
    this.random = random;
  }

  /** Takes over a fork that has just been launched. */
  void add(JmhFork fork) {
    forks.add(fork);
    measured.put(fork, new ArrayList<>());
    for (Point point : fork.plan.points()) {
      logs.put(point, new PointTurns(fork.plan));
    }
  }

  /**
   * Waits for the forks and gives them their turns that do not count. While workers hold every core
   * the JIT compiler falls behind, so after each round all that need it get time to catch up.
   */
  void warmUp(Runnable afterEachRound) throws InterruptedException {
    for (JmhFork fork : forks) {
      try {
        fork.awaitStart();
        suspend(fork);
      } catch (ForkFailure killed) {
        dropOut(new ForkPoint(fork, fork.plan.any()), killed);
      }
    }
    cpus.follow(finished().stream().map(fork -> fork.process().pid()).toList());
    int rounds = forks.stream().mapToInt(fork -> fork.plan.warmupTurns()).max().orElse(0);
    for (int round = 0; round < rounds; round++) {
      for (JmhFork fork : List.copyOf(measured.keySet())) {
        List<Point> points = fork.plan.points();
        if (round < fork.plan.warmupTurns()) {
          // In reverse order, so that the code is first compiled for the most threads.
          Point point = points.reversed().get(round % points.size());
          take(new ForkPoint(fork, point), null, false).ifPresent(log(point)::addWarmUp);
        }
      }
      letCompilersCatchUp();
      afterEachRound.run();
    }
  }

  /** Gives the turns that count. {@code beforeRivals} times a cache line while no fork runs. */
  void measure(Supplier<OptionalDouble> beforeRivals) throws InterruptedException {
    List<List<ForkPoint>> rivalSets = rivalSets();
    for (int round = 0; round < forks.getFirst().plan.effort().iterations(); round++) {
      Collections.shuffle(rivalSets, random);
      for (List<ForkPoint> rivals : rivalSets) {
        Collections.shuffle(rivals, random);
        OptionalDouble coreToCore = beforeRivals.get();
        for (ForkPoint turn : rivals) {
          measure(turn, coreToCore);
        }
      }
    }
  }

  /** Returns the points of each scenario and thread count. */
  List<List<ForkPoint>> rivalSets() {
    List<ForkPoint> all =
        forks.stream()
            .flatMap(fork -> fork.plan.points().stream().map(point -> new ForkPoint(fork, point)))
            .toList();
    return Schedule.groupBy(all, turn -> Schedule.rankingKey(turn.point()));
  }

  /** Ends the forks, and collects what JMH has measured. */
  void finish() throws InterruptedException {
    for (JmhFork fork : finished()) {
      if (fork.hasTurnsLeft()) {
        fork.process().peakBytes().ifPresent(bytes -> schedule.recordPeak(fork.plan, bytes));
        resume(fork);
        fork.dismiss();
      }
    }
    for (JmhFork fork : finished()) {
      finish(fork);
    }
  }

  private void measure(ForkPoint turn, OptionalDouble coreToCore) throws InterruptedException {
    Point point = turn.point();
    for (var taken = take(turn, null, true); taken.isPresent(); taken = take(turn, null, true)) {
      boolean counts = log(point).add(taken.get());
      Objects.requireNonNull(measured.get(turn.fork()))
          .add(counts ? Optional.of(point) : Optional.empty());
      if (counts) {
        Map<Metric, Double> sample = taken.get().sample();
        coreToCore.ifPresent(nanos -> sample.put(Metric.CORE_TO_CORE_NS, nanos));
        taken.get().disturber().ifPresent(cause -> cpus.warnOf(point, cause));
        return;
      }
    }
  }

  private void finish(JmhFork fork) throws InterruptedException {
    try {
      if (fork.hasTurnsLeft()) {
        fork.finish();
      }
    } catch (ForkFailure failure) {
      dropOut(new ForkPoint(fork, fork.plan.any()), failure);
      return;
    }
    Iterator<IterationResult> iterations = fork.iterations().iterator();
    for (Optional<Point> point : Objects.requireNonNull(measured.get(fork))) {
      IterationResult iteration = iterations.next();
      point.ifPresent(counted -> log(counted).iterations.add(iteration));
    }
  }

  /** Returns the forks that took all their turns. */
  List<JmhFork> finished() {
    return List.copyOf(measured.keySet());
  }

  PointTurns log(Point point) {
    return Objects.requireNonNull(logs.get(point));
  }

  Map<Point, ForkFailure> failures() {
    return failures;
  }

  @Override
  public void close() {
    try (suspender) {
      forks.forEach(JmhFork::close);
    }
  }

  /** Returns what the turn gave; empty if the fork has dropped out. */
  Optional<PointTurns.Taken> take(ForkPoint turn, @Nullable Offer offer, boolean catchUp)
      throws InterruptedException {
    JmhFork fork = turn.fork();
    if (!measured.containsKey(fork)) {
      return Optional.empty();
    }
    resume(fork);
    JmhFork.TurnResult taken;
    try {
      taken = fork.takeTurn(turn.point(), offer);
    } catch (ForkFailure failure) {
      dropOut(turn, failure);
      return Optional.empty();
    }
    if (taken.report().ownThreads() && fork.plan.points().size() > 1) {
      schedule.stopSharing(turn.point().subject());
      drop(fork);
      return Optional.empty();
    }
    Map<Metric, Double> sample = taken.report().sample();
    Optional<Disturber> disturber = cpus.check(turn.point(), taken.report().cpus(), sample);
    if (fork.hasTurnsLeft()) {
      long deadline = System.nanoTime() + MOST_CATCH_UP_NANOS;
      // What is left to compile would otherwise take a core from this fork's next turn.
      while (catchUp && fork.process().compilers().areBusy() && System.nanoTime() < deadline) {
        Thread.sleep(1);
      }
      suspend(fork);
    }
    return Optional.of(
        new PointTurns.Taken(sample, taken.report().timed(), taken.compilerNanos(), disturber));
  }

  /** A shared fork's crash is blamed on no point. Each is measured again, in a fork of its own. */
  private void dropOut(ForkPoint turn, ForkFailure failure) {
    if (failure.kind == FailureMode.CRASH && turn.fork().plan.points().size() > 1) {
      schedule.stopSharing(turn.point().subject());
    } else {
      failures.put(turn.point(), failure);
    }
    drop(turn.fork());
  }

  private void drop(JmhFork fork) {
    measured.remove(fork);
    fork.close();
  }

  void letCompilersCatchUp() throws InterruptedException {
    List<JmhFork> busy = new ArrayList<>(measured.keySet());
    for (JmhFork fork : busy) {
      resume(fork);
      fork.process().compilers().findNew();
    }
    long deadline = System.nanoTime() + MOST_CATCH_UP_NANOS;
    while (!busy.isEmpty()) {
      Thread.sleep(1);
      for (JmhFork fork : List.copyOf(busy)) {
        if (System.nanoTime() > deadline || !fork.process().mayBeCompiling()) {
          suspend(fork);
          busy.remove(fork);
        }
      }
    }
  }

  /** A fork that is alone waits for nobody, and a profiler would see the signals. */
  private void suspend(JmhFork fork) {
    if (forks.size() > 1) {
      suspender.suspend(fork.process().pid());
    }
  }

  private void resume(JmhFork fork) {
    if (forks.size() > 1) {
      suspender.resume(fork.process().pid());
    }
  }
}
