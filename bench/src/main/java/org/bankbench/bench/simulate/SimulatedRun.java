package org.bankbench.bench.simulate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bankbench.bench.measure.SuiteHarness;
import org.bankbench.bench.plan.Load;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Subject;
import org.bankbench.bench.plan.Threading;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.results.Fork;
import org.bankbench.bench.results.GroupLog;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.PointResult;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.results.Simulated;
import org.bankbench.bench.results.SimulatedPoint;
import org.bankbench.bench.simulate.fork.Job;
import org.bankbench.simulator.model.SimulatedMachine;
import org.bankbench.toolkit.Workspace;

/** Simulates what a run still lacks, subject by subject, once all of it has been measured. */
public final class SimulatedRun {
  /** More would need more memory than they save time. */
  private static final int MOST_JVMS = 4;

  private static final long LEAST_HEAP_MEGABYTES = 768;

  private final Results results;
  private final Workspace workspace;
  private final double slowness;

  /** {@code slowness} is how many times as long as expected the measuring took on this machine. */
  public SimulatedRun(Results results, Workspace workspace, double slowness) {
    this.slowness = Math.max(1, slowness);
    this.results = results;
    this.workspace = workspace;
  }

  static int jvms(int cpus) {
    return Math.min(cpus, MOST_JVMS);
  }

  /** Says whether the run has simulations that are still to be made. */
  public static boolean isDue(Results results) {
    return !left(results).isEmpty();
  }

  /** Passes on all that is simulated so far, after each subject and in the order of the plan. */
  public void complete(Consumer<Simulated> onSubject) throws InterruptedException {
    List<List<Tasks.Wanted>> subjects = left(results);
    Simulated done = results.simulated() != null ? results.simulated() : begin();
    SimulatedMachine host = done.host();
    int count = jvms(results.machine().unthrottledCpus());
    List<SimulatorJvm> jvms =
        IntStream.range(0, count)
            .mapToObj(
                i -> new SimulatorJvm(workspace.file("simulator" + i), heapMegabytes(subjects)))
            .toList();
    BlockingQueue<SimulatorJvm> idle = new ArrayBlockingQueue<>(count, false, jvms);
    ExecutorService pool = Executors.newFixedThreadPool(count);
    try {
      List<Future<List<SimulatedPoint>>> pending = new ArrayList<>();
      for (List<Tasks.Wanted> wanted : subjects) {
        List<SimulatedPoint> points = new ArrayList<>();
        Job job = job(wanted, host, points);
        double steps = wanted.stream().mapToDouble(Tasks.Wanted::steps).sum();
        pending.add(pool.submit(() -> run(job, steps, idle, points)));
      }
      for (Future<List<SimulatedPoint>> subject : pending) {
        done = done.with(subject.get());
        onSubject.accept(done);
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
      pool.close();
      jvms.forEach(SimulatorJvm::close);
    }
  }

  private List<SimulatedPoint> run(
      Job job, double steps, BlockingQueue<SimulatorJvm> idle, List<SimulatedPoint> points)
      throws InterruptedException {
    if (!job.tasks().isEmpty()) {
      SimulatorJvm jvm = idle.take();
      try {
        double seconds = job.measured().size() * 3 + steps / Budget.STEPS_PER_SECOND;
        points.addAll(jvm.run(job, slowness * seconds));
      } finally {
        idle.add(jvm);
      }
    }
    return points;
  }

  /** Returns the simulations of each subject that has none yet. */
  private static List<List<Tasks.Wanted>> left(Results results) {
    Simulated simulated = results.simulated();
    Set<List<String>> done =
        (simulated == null ? List.<SimulatedPoint>of() : simulated.points())
            .stream()
                .map(point -> List.of(point.scenario(), point.subject()))
                .collect(Collectors.toSet());
    Map<List<Object>, List<Tasks.Wanted>> bySubject = new LinkedHashMap<>();
    for (Tasks.Wanted one : Tasks.of(results.plan())) {
      Point point = one.point();
      Subject subject = point.subject();
      if (!done.contains(List.of(point.scenario(), subject.name()))) {
        bySubject
            .computeIfAbsent(List.of(point.workload().suite(), subject), _ -> new ArrayList<>())
            .add(one);
      }
    }
    return List.copyOf(bySubject.values());
  }

  /** The run has timed a cache line before each turn, which is what its points have met. */
  private Simulated begin() throws InterruptedException {
    double[] passages =
        results.groups().stream()
            .flatMap(group -> group.coreToCore().stream())
            .mapToDouble(GroupLog.ProbeReading::nanos)
            .toArray();
    return new Simulated(ThisMachine.probe(passages), List.of());
  }

  /** Makes one subject's job, and adds to {@code refused} what cannot be in it. */
  private Job job(List<Tasks.Wanted> wanted, SimulatedMachine host, List<SimulatedPoint> refused) {
    Map<String, Job.Measured> measured = new LinkedHashMap<>();
    List<Job.Task> tasks = new ArrayList<>();
    for (Tasks.Wanted one : wanted) {
      Job.Task task = task(one, host);
      Point alone = one.point().withThreads(1);
      PointResult result = results.find(alone).orElseThrow();
      Optional<String> problem = whyNot(task, result).or(one::whyTooLarge);
      if (problem.isPresent()) {
        refused.add(task.failed(PointStatus.UNAVAILABLE, problem.get()));
      } else {
        tasks.add(task);
        measured.computeIfAbsent(
            alone.scenario(),
            _ ->
                new Job.Measured(
                    task(new Tasks.Wanted(null, SimulatedPoint.Variant.CHECK, alone, 0), host),
                    nanosPerCall(result)));
      }
    }
    return new Job(results.plan().seed(), List.copyOf(measured.values()), tasks);
  }

  private static Optional<String> whyNot(Job.Task task, PointResult alone) {
    SimulatedMachine machine = task.machine();
    if (task.point().threading().kind() == Threading.ThreadKind.VIRTUAL) {
      return Optional.of("virtual threads are not simulated; set thread-kind to platform");
    }
    if (task.point().workers() > machine.cores()) {
      return Optional.of(
          "each simulated thread needs a core, and %s has %s"
              .formatted(machine.name(), Words.count(machine.cores(), "core")));
    }
    if (!alone.status().scored() || !Double.isFinite(nanosPerCall(alone))) {
      return Optional.of("it has no measured speed on one thread to go by: " + alone.note());
    }
    return Optional.empty();
  }

  private Job.Task task(Tasks.Wanted wanted, SimulatedMachine host) {
    Point point = wanted.point();
    Load load = wanted.load();
    return new Job.Task(
        Objects.requireNonNullElse(wanted.parameters(), host),
        wanted.variant(),
        point,
        SuiteHarness.of(point).trial(point, results, workspace),
        Budget.steps(point, wanted.variant()),
        Budget.calls(point),
        Budget.warmUpCalls(point),
        Budget.longestCallSteps(point),
        wanted.stall(),
        load == null ? 0 : Budget.loadCalls(point, load));
  }

  /** Takes the median turn. */
  private static double nanosPerCall(PointResult alone) {
    double[] nanos =
        alone.forks().stream()
            .map(Fork::samples)
            .flatMap(List::stream)
            .mapToDouble(SimulatedRun::nanosPerCall)
            .sorted()
            .toArray();
    return nanos.length == 0 ? Double.NaN : nanos[nanos.length / 2];
  }

  /** Leaves out the time in which the thread lacked its CPU, and that in which auditors ran. */
  private static double nanosPerCall(Map<Metric, Double> turn) {
    double speed =
        turn.getOrDefault(
            Metric.OPS_PER_SECOND_ALONE, turn.getOrDefault(Metric.OPS_PER_SECOND, 0.0));
    return 1e9 * turn.getOrDefault(Metric.CPU_SHARE, 1.0) / speed;
  }

  /** The simulator needs about as much again as the subject's data. */
  private static long heapMegabytes(List<List<Tasks.Wanted>> subjects) {
    double bytes =
        subjects.stream()
            .flatMap(List::stream)
            .mapToDouble(one -> one.point().heapBytes())
            .max()
            .orElse(0);
    return LEAST_HEAP_MEGABYTES + (long) (bytes / (1 << 20));
  }
}
