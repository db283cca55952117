package org.bankbench.bench.measure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.bankbench.api.Availability;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRegistry;
import org.bankbench.bench.measure.fork.FactorialCalibration;
import org.bankbench.bench.measure.fork.Order;
import org.bankbench.bench.plan.LockWorkload;
import org.bankbench.bench.plan.Plan;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Suite;
import org.bankbench.bench.plan.UserFile;
import org.bankbench.bench.results.Calibration;
import org.bankbench.bench.results.Fork;
import org.bankbench.bench.results.Jvm;
import org.bankbench.bench.results.Machine;
import org.bankbench.bench.results.PointResult;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.results.RunFolder;
import org.bankbench.bench.results.Status;
import org.bankbench.toolkit.BadInputException;

/** Measures what a run still lacks, and saves after every fork. */
public final class Run {
  /** Ctrl-C reaches the fork and us together; this is ample for our shutdown hook to start. */
  private static final long SIGNAL_GRACE_MILLIS = 300;

  /** Told before each fork. */
  public record Progress(Point point, int forksDone, int forks, double secondsLeft) {}

  private final RunFolder folder;
  private final Workspace workspace;
  private final Consumer<Progress> onProgress;
  private final Consumer<Results> onSave;
  private final BankRegistry registry = BankRegistry.load();

  /** Written by the measuring thread alone. */
  private Results results;

  /** Guarded by this. */
  private boolean stopped;

  public Run(
      Results results,
      RunFolder folder,
      Workspace workspace,
      Consumer<Progress> onProgress,
      Consumer<Results> onSave) {
    this.results = results;
    this.folder = folder;
    this.workspace = workspace;
    this.onProgress = onProgress;
    this.onSave = onSave;
  }

  /** Returns the empty results of a new run, once its flags and profilers are known to work. */
  public static Results begin(String command, Plan plan, Workspace workspace)
      throws InterruptedException {
    List<String> flags = ForkFlags.common(plan);
    for (Point point :
        plan.points().stream()
            .collect(Collectors.toMap(Point::effort, p -> p, (p, _) -> p))
            .values()) {
      Profilers.requireUsable(
          point.effort(), workspace.orderFile().resolveSibling(RunFolder.PROFILES));
      if (!point.effort().jvmFlags().isEmpty()) {
        ForkFlags.requireValid(flags, point);
      }
    }
    return Results.start(command, Machine.current(), Jvm.current(flags), plan);
  }

  /** Refuses to go on with a run whose samples would not be comparable with new ones. */
  public static void requireResumable(Results earlier) {
    String then = earlier.machine().describe() + ", " + earlier.jvm().describe();
    String now = Machine.current().describe() + ", " + Jvm.current(List.of()).describe();
    if (!then.equals(now)) {
      throw new BadInputException(
          "that run began on %s, and this is %s; start a new run".formatted(then, now));
    }
    earlier.forksLeft().keySet().stream()
        .flatMap(Point::userFiles)
        .distinct()
        .forEach(UserFile::unchanged);
  }

  /** Runs every fork that is left, unless {@link #stop()} comes first. */
  public Results complete() throws InterruptedException {
    save(results);
    for (Point point : results.forksLeft().keySet()) {
      Availability availability = availability(point);
      if (availability.state() == Availability.State.UNAVAILABLE) {
        save(
            results.with(
                PointResult.of(point, Status.UNAVAILABLE, availability.reason(), List.of())));
      }
    }
    List<Point> schedule = Schedule.of(results.forksLeft());
    int cpus = results.machine().cpus();
    double guessLeft = schedule.stream().mapToDouble(point -> point.forkSeconds(cpus)).sum();
    double guessed = 0;
    double spent = 0;
    for (int done = 0; done < schedule.size() && !isStopped(); done++) {
      Point point = schedule.get(done);
      if (results.find(point).map(result -> result.status().scored()).orElse(true)) {
        // The guess for what is left, corrected by how the guesses have fared so far.
        onProgress.accept(
            new Progress(
                point, done, schedule.size(), guessLeft * (guessed == 0 ? 1 : spent / guessed)));
        long start = System.nanoTime();
        if (runFork(point)) {
          spent += (System.nanoTime() - start) / 1e9;
          guessed += point.forkSeconds(cpus);
        }
      }
      guessLeft -= point.forkSeconds(cpus);
    }
    return results;
  }

  /** Called from another thread: kills the fork, and waits for a save in progress. */
  public synchronized void stop() {
    stopped = true;
    ForkWatch.killForks();
  }

  public synchronized boolean isStopped() {
    return stopped;
  }

  private boolean runFork(Point point) throws InterruptedException {
    List<Fork> forks =
        new ArrayList<>(results.find(point).map(PointResult::forks).orElse(List.of()));
    List<String> flags = new ArrayList<>(ForkFlags.of(results.jvm().flags(), point));
    calibrate(point, flags);
    flags.addAll(0, ForkFlags.sharingClasses(workspace.classArchive()));
    new Order(
            point,
            results.plan().seed(),
            bankClassPath(point),
            results.calibrations().get(point.scenario()))
        .writeTo(workspace.orderFile());
    try {
      forks.add(
          new JmhFork(point, workspace.orderFile(), flags, profileFolder(point, forks.size() + 1))
              .measure());
    } catch (ForkFailure failure) {
      Thread.sleep(SIGNAL_GRACE_MILLIS);
      save(results.with(PointResult.of(point, failure.status, failure.note, forks)));
      return false;
    }
    Availability availability = availability(point);
    save(
        results.with(PointResult.of(point, Status.of(availability), availability.reason(), forks)));
    return true;
  }

  /** Sizes a scenario's factorials once, so that every lock gets the same work. */
  private void calibrate(Point point, List<String> flags) throws InterruptedException {
    if (point.workload() instanceof LockWorkload locks
        && locks.kind() == LockWorkload.Kind.FACTORIAL
        && !results.calibrations().containsKey(point.scenario())) {
      List<String> arguments =
          List.of(
              "-cp",
              System.getProperty("java.class.path"),
              FactorialCalibration.class.getName(),
              String.valueOf(locks.insideNanos()),
              String.valueOf(locks.outsideNanos()));
      String[] found =
          ForkFlags.runJava(flags, arguments, "try again")
              .lines()
              .filter(line -> line.startsWith(FactorialCalibration.MARK))
              .findFirst()
              .orElseThrow(
                  () ->
                      new BadInputException("the calibration printed no result; check --jvm-flag"))
              .substring(FactorialCalibration.MARK.length())
              .split(" ", -1);
      var sizes =
          new Calibration(
              Integer.parseInt(found[0]), Integer.parseInt(found[1]), Double.parseDouble(found[2]));
      save(results.with(point.scenario(), sizes));
    }
  }

  private Availability availability(Point point) {
    if (point.workload().suite() != Suite.BANKS) {
      return Availability.AVAILABLE;
    }
    UserFile file = point.subject().bankFile();
    if (file != null) {
      return workspace.bank(file).availability();
    }
    return registry
        .find(point.subject().implementation())
        .map(BankProvider::availability)
        .orElse(Availability.unavailable("this build has no such bank"));
  }

  private List<String> bankClassPath(Point point) {
    UserFile file = point.subject().bankFile();
    return file == null
        ? List.of()
        : workspace.bank(file).classPath().stream().map(Path::toString).toList();
  }

  private Path profileFolder(Point point, int fork) {
    String readable = point.describe().replaceAll("[^A-Za-z0-9]+", "-");
    String name =
        "%d-%.80s-fork-%d".formatted(results.plan().points().indexOf(point) + 1, readable, fork);
    return folder.path().resolve(RunFolder.PROFILES).resolve(name);
  }

  /** After a stop nothing is saved: the fork that we killed has not failed. */
  private synchronized void save(Results updated) {
    if (!stopped) {
      results = updated;
      folder.save(updated);
      onSave.accept(updated);
    }
  }
}
