package org.bankbench.bench.simulate.fork;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bankbench.bench.measure.fork.SerialFile;
import org.bankbench.bench.measure.fork.WrongResult;
import org.bankbench.bench.plan.Load;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.SimulationPlan;
import org.bankbench.bench.results.LoadSearch;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.SimulatedPoint;
import org.bankbench.bench.results.TimedTurn;
import org.bankbench.simulator.Simulator;
import org.bankbench.simulator.model.Experiment;
import org.bankbench.simulator.model.NoOutcome;
import org.bankbench.simulator.model.Outcome;
import org.bankbench.simulator.model.Program;
import org.bankbench.simulator.model.SimulatedMachine;
import org.bankbench.simulator.model.Work;
import org.bankbench.toolkit.ChildJvm;

/** Calibrates a job's subject, and simulates its tasks. */
final class JobRunner {
  private static final List<String> SHARED =
      List.of(TrialCounts.class.getName(), LoadLog.class.getName(), WrongResult.class.getName());
  private static final List<String> HARNESS =
      List.of("org.bankbench.bench.", "org.bankbench.toolkit.");
  private static final List<String> LIBRARIES =
      List.of("org.bankbench.support.", "kotlin.", "scala.runtime.", "scala.collection.");

  /** By the user's class path, so that the built-in subjects' classes are rewritten once. */
  private final Map<List<String>, Simulator> simulators = new HashMap<>();

  /** Why a simulation has no figures. */
  private static final class Failure extends Exception {
    private static final long serialVersionUID = 1;

    final PointStatus status;

    Failure(PointStatus status, String note) {
      super(note);
      this.status = status;
    }

    SimulatedPoint of(Job.Task task) {
      return task.failed(status, String.valueOf(getMessage()));
    }
  }

  List<SimulatedPoint> run(Job job) throws InterruptedException {
    Job.Task first = job.measured().getFirst().alone();
    Simulator simulator = simulators.computeIfAbsent(first.trial().classPath(), JobRunner::of);
    simulator.restart();
    Map<String, Failure> failures = new HashMap<>();
    Map<String, Calibration> calibrations = calibrate(job, simulator, failures);
    List<SimulatedPoint> points = new ArrayList<>();
    SimulatedMachine loaded = first.machine();
    for (Job.Task task : job.tasks()) {
      if (!task.machine().equals(loaded)) {
        simulator.restart();
        loaded = task.machine();
      }
      Failure failure = failures.get(task.point().scenario());
      Calibration calibration =
          calibrations.getOrDefault(task.point().scenario(), Calibration.USUAL);
      points.add(failure != null ? failure.of(task) : point(job, simulator, task, calibration));
    }
    return points;
  }

  private static Map<String, Calibration> calibrate(
      Job job, Simulator simulator, Map<String, Failure> failures) throws InterruptedException {
    Map<Job.Measured, Outcome> outcomes = new LinkedHashMap<>();
    for (Job.Measured measured : job.measured()) {
      Job.Task task = measured.alone();
      try {
        // One worker: any auditors stay away.
        var experiment = experiment(job, task, 1, Calibration.USUAL);
        outcomes.put(measured, simulate(simulator, experiment, task, new TrialCounts()));
      } catch (Failure failure) {
        failures.put(task.point().scenario(), failure);
      }
    }
    SimulatedMachine host = job.measured().getFirst().alone().machine();
    Map<String, Calibration> calibrations = new HashMap<>();
    Map<Object, Calibration> withoutTokens = new HashMap<>();
    for (var entry :
        outcomes.entrySet().stream()
            .sorted(Comparator.comparing(it -> it.getValue().tokens() > 0))
            .toList()) {
      Point point = entry.getKey().alone().point();
      Object calls = point.workload().withoutTokens();
      Calibration calibration =
          Calibration.of(
              entry.getValue(),
              host,
              entry.getKey().nanosPerCall(),
              withoutTokens.getOrDefault(calls, Calibration.USUAL));
      if (calibration.isExact()) {
        withoutTokens.put(calls, calibration);
      }
      calibrations.put(point.scenario(), calibration);
    }
    return calibrations;
  }

  private static SimulatedPoint point(
      Job job, Simulator simulator, Job.Task task, Calibration calibration)
      throws InterruptedException {
    Experiment experiment = experiment(job, task, task.point().workers(), calibration);
    TrialCounts counts = new TrialCounts();
    try {
      Outcome outcome = simulate(simulator, experiment, task, counts);
      Map<Metric, Double> sample = Samples.of(outcome, task.point().threads(), counts);
      return task.result(
              counts.fallbackOnly ? PointStatus.FALLBACK_ONLY : PointStatus.OK,
              counts.fallbackOnly ? "the simulated machine has no RTM" : "",
              experiment.accessNanos(),
              sample,
              task.variant() == SimulatedPoint.Variant.PLAIN
                  ? Samples.stalls(outcome, sample)
                  : List.of())
          .with(
              loads(simulator, experiment, task, sample.getOrDefault(Metric.OPS_PER_SECOND, 0.0)));
    } catch (Failure failure) {
      return failure.of(task);
    }
  }

  /** Simulates the point once more for each of its rates, or of those that a search tries. */
  private static List<TimedTurn> loads(
      Simulator simulator, Experiment plain, Job.Task task, double throughput)
      throws Failure, InterruptedException {
    Point point = task.point();
    Load load = point.effort().load();
    List<TimedTurn> turns = new ArrayList<>();
    if (load == null || task.loadCalls() == 0) {
      return turns;
    }
    for (int i = 0; i < (load.searches() ? load.turns() : load.rates().size()); i++) {
      Double rate =
          load.searches()
              ? new LoadSearch(load, turns).next(throughput).orElse(null)
              : load.rates().get(i);
      if (rate == null) {
        break;
      }
      LoadLog log = new LoadLog(rate, point.threads(), plain.seed());
      TrialCounts counts = new TrialCounts();
      counts.load = log;
      Outcome outcome = simulate(simulator, plain.withCalls(task.loadCalls()), task, counts);
      double achieved =
          Samples.of(outcome, point.threads(), counts).getOrDefault(Metric.OPS_PER_SECOND, 0.0);
      turns.addAll(log.turns(point.workload().kinds(), achieved));
    }
    return turns;
  }

  private static Experiment experiment(
      Job job, Job.Task task, int workers, Calibration calibration) {
    boolean here = task.machine().name().equals(SimulationPlan.THIS);
    return new Experiment(
        task.variant().of(task.machine()).scaled(1, 1, here ? calibration.workFactor() : 1),
        workers,
        job.seed(),
        calibration.accessTokens() * task.machine().tokenNanos(),
        task.steps(),
        task.calls(),
        task.warmUpCalls(),
        task.longestCallSteps(),
        (double) task.stallNanos());
  }

  private static Outcome simulate(
      Simulator simulator, Experiment experiment, Job.Task task, TrialCounts counts)
      throws Failure, InterruptedException {
    byte[] factory = SerialFile.bytesOf(task.trial());
    try {
      return simulator.run(experiment, loader -> work(loader, factory, counts));
    } catch (NoOutcome e) {
      throw e.kind() == NoOutcome.Kind.STUCK
          ? new Failure(PointStatus.TIMEOUT, "it " + e.getMessage())
          : new Failure(
              PointStatus.UNAVAILABLE, "it " + e.getMessage() + ", which is not simulated");
    } catch (LinkageError e) {
      // It ran when it was measured, so the rewriting is at fault.
      throw new Failure(PointStatus.UNAVAILABLE, "the simulator cannot load its code: " + e);
    } catch (RuntimeException | Error e) {
      throw new Failure(PointStatus.INVALID, String.valueOf(WrongResult.from(e).getMessage()));
    }
  }

  private static Work work(ClassLoader loader, byte[] factory, TrialCounts counts) {
    try {
      return (Work)
          loader
              .loadClass(TrialWork.class.getName())
              .getConstructor(byte[].class, TrialCounts.class)
              .newInstance(factory, counts);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw WrongResult.from(e.getCause() == null ? e : e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.toString(), e);
    }
  }

  private static Simulator of(List<String> userClassPath) {
    // As in a fork, where the user's versions of our libraries have been moved to other packages.
    List<Path> ours = ChildJvm.classPath();
    List<Path> classPath =
        Stream.concat(ours.stream(), userClassPath.stream().map(Path::of)).toList();
    return new Simulator(
        new Program(classPath, SHARED, HARNESS, LIBRARIES, List.of(StandIns.class)));
  }
}
