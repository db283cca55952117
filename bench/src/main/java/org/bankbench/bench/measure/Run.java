package org.bankbench.bench.measure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.bankbench.api.Availability;
import org.bankbench.bench.machine.CoreToCoreProbe;
import org.bankbench.bench.machine.Cores;
import org.bankbench.bench.machine.Host;
import org.bankbench.bench.measure.jmh.ForkLauncher;
import org.bankbench.bench.measure.process.ForkFailure.FailureMode;
import org.bankbench.bench.measure.process.ForkFlags;
import org.bankbench.bench.measure.process.Suspender;
import org.bankbench.bench.measure.schedule.RunClock;
import org.bankbench.bench.measure.schedule.Schedule;
import org.bankbench.bench.measure.schedule.TimeEstimate;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Calibration;
import org.bankbench.bench.results.Fork;
import org.bankbench.bench.results.GroupLog;
import org.bankbench.bench.results.PointResult;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.results.RunFolder;
import org.bankbench.bench.simulate.SimulatedRun;
import org.bankbench.bench.simulate.Tasks;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Workspace;

/** Measures what a run still lacks, generation by generation, and saves after every group. */
public final class Run {
  /**
   * Ctrl-C reaches the forks and us together. A pause this long lets our shutdown hook start, so
   * that their end is not saved as a failure.
   */
  private static final long SIGNAL_GRACE_MILLIS = 300;

  /** After this many kills in a row, measuring a point again seems to be of no use. */
  private static final int MOST_KILLS = 3;

  /** How far the run is, as reported between turns. {@code points} are those being measured. */
  public record RunProgress(
      int generation, int generations, List<Point> points, double secondsLeft) {
    static RunProgress simulating(double secondsLeft) {
      return new RunProgress(0, 0, List.of(), secondsLeft);
    }

    public boolean isSimulating() {
      return points.isEmpty();
    }
  }

  private final RunFolder folder;
  private final Workspace workspace;
  private final Consumer<RunProgress> onProgress;
  private final Consumer<Results> onSave;
  private final Consumer<String> onWarning;
  private final CpuWatch cpus;
  private final Map<Point, Integer> kills = new HashMap<>();
  private final RunClock clock;
  private final Schedule schedule;
  private final ForkLauncher launcher;
  private final Optional<CoreToCoreProbe> probe;

  /** Written by the measuring thread alone. */
  private Results results;

  /** Guarded by this. */
  private boolean stopped;

  /**
   * Goes on from {@code results}. The listeners are called by the measuring thread, while no turn
   * runs.
   */
  public Run(
      Results results,
      RunFolder folder,
      Workspace workspace,
      Consumer<RunProgress> onProgress,
      Consumer<Results> onSave,
      Consumer<String> onWarning) {
    this.results = results;
    this.folder = folder;
    this.workspace = workspace;
    this.onProgress = onProgress;
    this.onSave = onSave;
    this.onWarning = onWarning;
    clock =
        new RunClock(
            results.secondsSpent(), TimeEstimate.ofForks(forksDone(), results.machine().cpus()));
    schedule = new Schedule(results.machine().cpus());
    Cores cores = Cores.current();
    launcher = new ForkLauncher(workspace, folder::path, cores);
    cpus = new CpuWatch(cores, onWarning);
    probe = CoreToCoreProbe.of(cores);
  }

  /** Runs every fork that is left, unless {@link #stop()} comes first; returns what was saved. */
  public Results complete() throws InterruptedException {
    cpus.lookAhead(wanted());
    prepare();
    while (!isStopped()) {
      List<Point> wanted = wanted();
      if (wanted.isEmpty()) {
        break;
      }
      // A point that lost its fork to another point's failure catches up first.
      TreeMap<Integer, List<Point>> byForks =
          wanted.stream()
              .collect(
                  Collectors.groupingBy(
                      point -> results.forksOf(point).size(), TreeMap::new, Collectors.toList()));
      int generation = byForks.firstKey() + 1;
      List<Point> due = byForks.firstEntry().getValue();
      var random = new SplittableRandom(results.plan().seed() + 31L * results.groups().size());
      for (Schedule.Group group : schedule.groups(due, Host.current().bytesForForksNow(), random)) {
        if (!isStopped()) {
          measure(group, generation, random);
        }
      }
    }
    if (!isStopped() && SimulatedRun.isDue(results)) {
      simulate();
    }
    return results;
  }

  private void simulate() throws InterruptedException {
    double end = clock.seconds() + simulationSeconds();
    Runnable report =
        () -> onProgress.accept(RunProgress.simulating(Math.max(0, end - clock.seconds())));
    report.run();
    try {
      new SimulatedRun(results, workspace, clock.forecast(1))
          .complete(
              done -> {
                save(results.with(done));
                report.run();
              });
    } catch (BadInputException e) {
      Thread.sleep(SIGNAL_GRACE_MILLIS);
      throw e;
    }
  }

  private double simulationSeconds() {
    return SimulatedRun.isDue(results)
        ? Tasks.seconds(results.plan(), results.machine().cpus())
        : 0;
  }

  /** Called from another thread: kills the forks, and waits for a save in progress. */
  public synchronized void stop() {
    stopped = true;
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
  }

  public synchronized boolean isStopped() {
    return stopped;
  }

  /** Marks what cannot run here, and sizes each scenario once, so that rivals get the same work. */
  private void prepare() throws InterruptedException {
    Results prepared = results;
    for (Point point : results.forksLeft().keySet()) {
      SuiteHarness suite = SuiteHarness.of(point);
      Availability availability = suite.availability(point, workspace);
      if (availability.state() == Availability.State.UNAVAILABLE) {
        prepared =
            prepared.with(
                PointResult.of(point, PointStatus.UNAVAILABLE, availability.reason(), List.of()));
      } else if (!prepared.calibrations().containsKey(point.scenario())) {
        Optional<Calibration> sizes =
            suite.calibrate(point, ForkFlags.of(results.jvm().flags(), point));
        prepared = sizes.isPresent() ? prepared.with(point.scenario(), sizes.get()) : prepared;
      }
    }
    save(prepared);
  }

  /** Returns the points that are to get another fork. */
  private List<Point> wanted() {
    Map<Point, Integer> planned = results.forksLeft();
    if (!planned.isEmpty() || results.plan().timeBudgetMillis() == 0) {
      return List.copyOf(planned.keySet());
    }
    Map<Point, Integer> oneMore = new LinkedHashMap<>();
    results.plan().points().stream()
        .filter(point -> results.find(point).filter(result -> result.status().scored()).isPresent())
        .forEach(point -> oneMore.put(point, 1));
    return forecast(oneMore) <= budgetLeft() ? List.copyOf(oneMore.keySet()) : List.of();
  }

  private void measure(Schedule.Group group, int generation, SplittableRandom random)
      throws InterruptedException {
    double start = clock.seconds();
    double end =
        start + Math.max(budgetLeft(), forecast(results.forksLeft())) + simulationSeconds();
    int generations = Math.max(generation, results.plan().mostForks());
    Runnable report =
        () ->
            onProgress.accept(
                new RunProgress(
                    generation, generations, group.points(), Math.max(0, end - clock.seconds())));
    report.run();
    GroupMeasurement.Outcome outcome;
    try {
      var context =
          new GroupMeasurement.RunContext(launcher, schedule, cpus, probe, clock::seconds, report);
      outcome = new GroupMeasurement(context, results, random).measure(group);
    } catch (BadInputException e) {
      Thread.sleep(SIGNAL_GRACE_MILLIS);
      throw e;
    }
    boolean whole = outcome.forks().size() == group.points().size();
    if (!whole) {
      Thread.sleep(SIGNAL_GRACE_MILLIS);
    }
    save(
        with(outcome)
            .with(
                new GroupLog(
                    generation,
                    clock.seconds(),
                    group.forks().size(),
                    group.lacksRivals(),
                    Suspender.isAvailable(),
                    launcher.pinnedCpus(group.forks().getFirst()),
                    probe.map(CoreToCoreProbe::describe).orElse(""),
                    outcome.coreToCore())));
    if (whole) {
      clock.took(
          Set.copyOf(group.points()),
          clock.seconds() - start,
          TimeEstimate.ofGroup(group, results.machine().cpus()));
    }
    countKills(outcome);
  }

  private void countKills(GroupMeasurement.Outcome outcome) {
    kills.keySet().removeAll(outcome.forks().keySet());
    outcome
        .failures()
        .forEach(
            (point, failure) -> {
              if (failure.kind != FailureMode.KILLED || isStopped()) {
                return;
              }
              String what = "JVM of " + point.subject().name() + " " + failure.note;
              if (kills.merge(point, 1, Integer::sum) == MOST_KILLS) {
                throw new BadInputException(
                    "the %s %d times in a row, perhaps for lack of memory; stop that, and go on with --resume"
                        .formatted(what, MOST_KILLS));
              }
              onWarning.accept("A " + what + ", so its points are measured again.");
            });
  }

  private Results with(GroupMeasurement.Outcome outcome) {
    List<PointResult> updated = new ArrayList<>();
    outcome
        .forks()
        .forEach(
            (point, fork) -> {
              List<Fork> forks = new ArrayList<>(results.forksOf(point));
              forks.add(fork);
              Availability availability = SuiteHarness.of(point).availability(point, workspace);
              updated.add(PointResult.measured(point, availability, forks));
            });
    outcome
        .failures()
        .forEach(
            (point, failure) -> {
              if (failure.kind.status.failed()) {
                updated.add(
                    PointResult.of(
                        point, failure.kind.status, failure.note, results.forksOf(point)));
              }
            });
    return results.with(updated.toArray(PointResult[]::new));
  }

  private Map<Point, Integer> forksDone() {
    Map<Point, Integer> done = new LinkedHashMap<>();
    results.plan().points().forEach(point -> done.put(point, results.forksOf(point).size()));
    done.values().removeIf(forks -> forks == 0);
    return done;
  }

  private double forecast(Map<Point, Integer> forks) {
    return clock.forecast(TimeEstimate.ofForks(forks, results.machine().cpus()));
  }

  private double budgetLeft() {
    return results.plan().timeBudgetMillis() / 1e3 - clock.seconds() - simulationSeconds();
  }

  /** After a stop nothing is saved: the forks that we killed have not failed. */
  private synchronized void save(Results updated) {
    if (!stopped) {
      results = updated;
      Path before = folder.path();
      folder.save(updated);
      if (!folder.path().equals(before)) {
        onWarning.accept(
            "Another run has taken %s, so this one goes on in %s."
                .formatted(before, folder.path()));
      }
      onSave.accept(updated);
    }
  }
}
