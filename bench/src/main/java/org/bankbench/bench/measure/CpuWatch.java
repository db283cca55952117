package org.bankbench.bench.measure;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.bankbench.bench.machine.Cores;
import org.bankbench.bench.machine.MachineLoad;
import org.bankbench.bench.measure.fork.CpuUse;
import org.bankbench.bench.measure.process.CpuCheck;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Disturber;
import org.bankbench.bench.results.Metric;

/** Watches over the CPUs for a whole run, and warns as soon as the workers lack them. */
final class CpuWatch {
  private static final long FIRST_LOOK_MILLIS = 200;
  private static final double MANY_WAKE_UPS_A_SECOND = 2_000;

  private final MachineLoad load;
  private final Consumer<String> onWarning;
  private final Set<String> warned = new HashSet<>();

  CpuWatch(Cores cores, Consumer<String> onWarning) {
    load = new MachineLoad(cores);
    this.onWarning = onWarning;
  }

  /** Warns, before any fork starts, if other programs leave too few CPUs for these points. */
  void lookAhead(Collection<Point> points) throws InterruptedException {
    if (!CpuCheck.isEnabled() || points.isEmpty()) {
      return;
    }
    load.restart(List.of());
    Thread.sleep(FIRST_LOOK_MILLIS);
    double others = load.recent(false).map(MachineLoad.Load::otherCpus).orElse(0.0);
    int needed =
        points.stream()
            .mapToInt(
                point -> Math.min(point.workers(), point.threading().parallelism(load.cpus())))
            .max()
            .orElse(0);
    if (Math.round(others) > load.cpus() - needed) {
      onWarning.accept(
          String.format(
              Locale.ROOT,
              "This machine is busy: other programs are using %.1f of its %d CPUs. Close them, or"
                  + " points will be marked disturbed and get no verdict.",
              others,
              load.cpus()));
    }
  }

  /** Called when a group's forks have started. */
  void follow(List<Long> forkPids) {
    load.restart(forkPids);
  }

  /** Adds the CPU share to the sample of a turn that has just ended, and says who disturbed it. */
  Optional<Disturber> check(Point point, CpuUse use, Map<Metric, Double> sample) {
    Optional<CpuCheck> check =
        CpuCheck.isEnabled() && Double.isFinite(use.waiting()) && use.running() > 0
            ? load.recent(use.wakeUpsPerSecond() > MANY_WAKE_UPS_A_SECOND)
                .map(now -> new CpuCheck(use, now, load.cpus(), point.threading().pin()))
            : Optional.empty();
    check.ifPresent(made -> sample.put(Metric.CPU_SHARE, made.share()));
    return check.flatMap(CpuCheck::disturber);
  }

  /** Warns, once for each cause, of a disturbance that taking turns again did not outlast. */
  void warnOf(Point point, Disturber cause) {
    String whose = cause == Disturber.OWN_THREADS ? point.subject().name() : "";
    if (warned.add(cause.label() + whose)) {
      onWarning.accept(
          "For %s, %s took the workers' CPUs. If that goes on, the point is marked disturbed."
              .formatted(point.describe(), cause.who()));
    }
  }
}
