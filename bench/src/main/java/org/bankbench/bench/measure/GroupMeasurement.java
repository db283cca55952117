package org.bankbench.bench.measure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.bankbench.bench.machine.CoreToCoreProbe;
import org.bankbench.bench.measure.jmh.ForkLauncher;
import org.bankbench.bench.measure.jmh.JmhFigures;
import org.bankbench.bench.measure.jmh.JmhFork;
import org.bankbench.bench.measure.process.ForkFailure;
import org.bankbench.bench.measure.schedule.Schedule;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Fork;
import org.bankbench.bench.results.GroupLog;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.Results;
import org.bankbench.toolkit.BadInputException;
import org.openjdk.jmh.results.BenchmarkResult;

/** One generation of one group. */
final class GroupMeasurement {
  /**
   * The scores and the failures. A point is in neither map if its fork ended because of another
   * point.
   *
   * @param coreToCore the readings of the probe, by seconds of the run
   */
  record Outcome(
      Map<Point, Fork> forks,
      Map<Point, ForkFailure> failures,
      List<GroupLog.ProbeReading> coreToCore) {}

  /** What lasts for the whole run. {@code clock} gives its seconds so far. */
  record RunContext(
      ForkLauncher launcher,
      Schedule schedule,
      CpuWatch cpus,
      Optional<CoreToCoreProbe> probe,
      DoubleSupplier clock,
      Runnable onProgress) {}

  private final RunContext context;
  private final Results run;
  private final RandomGenerator random;
  private final Outcome outcome =
      new Outcome(new LinkedHashMap<>(), new LinkedHashMap<>(), new ArrayList<>());

  GroupMeasurement(RunContext context, Results run, RandomGenerator random) {
    this.context = context;
    this.run = run;
    this.random = random;
  }

  Outcome measure(Schedule.Group group) throws InterruptedException {
    try (TurnRunner turns = new TurnRunner(context.schedule(), context.cpus(), random)) {
      group.forks().forEach(fork -> turns.add(context.launcher().launch(fork, run)));
      turns.warmUp(context.onProgress());
      TimedRounds timed = new TimedRounds(turns, context.cpus(), random, context.onProgress());
      // Last, so that they cannot shape the code that is measured; but a profiler must not see
      // them.
      boolean profiled = group.forks().getFirst().isProfiled();
      if (profiled) {
        timed.run();
      }
      turns.measure(this::readProbe);
      if (!profiled) {
        timed.run();
      }
      turns.finish();
      outcome.failures().putAll(turns.failures());
      for (JmhFork fork : turns.finished()) {
        fork.plan
            .points()
            .forEach(point -> outcome.forks().put(point, read(fork, point, turns.log(point))));
      }
    }
    return outcome;
  }

  private OptionalDouble readProbe() {
    context.onProgress().run();
    OptionalDouble nanos =
        context.probe().map(CoreToCoreProbe::nanos).orElse(OptionalDouble.empty());
    nanos.ifPresent(
        value ->
            outcome
                .coreToCore()
                .add(new GroupLog.ProbeReading(context.clock().getAsDouble(), value)));
    return nanos;
  }

  private Fork read(JmhFork fork, Point point, PointTurns log) {
    for (int turn = 0; turn < log.samples.size(); turn++) {
      Map<Metric, Double> sample = log.samples.get(turn);
      JmhFigures.allocatedBytes(log.iterations.get(turn))
          .ifPresent(bytes -> sample.put(Metric.ALLOCATED_BYTES, bytes));
    }
    return new Fork(
        log.warmups,
        log.samples,
        Map.of(),
        profile(fork, point),
        log.disturbances,
        !fork.process().compilers().areWatched(),
        log.timed);
  }

  private Map<String, Double> profile(JmhFork fork, Point point) {
    if (point.effort().profilers().isEmpty()) {
      return Map.of();
    }
    BenchmarkResult result =
        fork.result()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "a profiler failed at the end of a fork; check its options"));
    return JmhFigures.profile(result, point, context.launcher().profileFolder(point, run));
  }
}
