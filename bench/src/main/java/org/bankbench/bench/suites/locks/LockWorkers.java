package org.bankbench.bench.suites.locks;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bankbench.bench.measure.fork.TimedWorkers;
import org.bankbench.bench.measure.fork.WaitTimer;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Metric;

/** The threads of a point's rounds, each with a timer for its waits. */
final class LockWorkers {
  /** What thread {@code index} does in a round. Its timer is running. */
  interface TimedTask {
    void run(int index, WaitTimer waits);
  }

  private final Point point;
  private final List<WaitTimer> timers;

  LockWorkers(Point point) {
    this.point = point;
    WaitTimer.Tick tick = new WaitTimer.Tick();
    timers = Stream.generate(() -> new WaitTimer(tick)).limit(point.threads()).toList();
  }

  WaitTimer timer(int index) {
    return timers.get(index);
  }

  /** Runs one round on fresh threads; returns its time and its longest wait. */
  Map<Metric, Double> time(TimedTask task) throws InterruptedException {
    Map<Metric, Double> round =
        TimedWorkers.time(
            point.threading(),
            point.threads(),
            index -> {
              WaitTimer waits = timers.get(index);
              waits.start();
              task.run(index, waits);
              waits.pause();
            });
    long longest = timers.stream().mapToLong(WaitTimer::takeLongestNanos).max().orElseThrow();
    round.put(Metric.LONGEST_WAIT_NS, (double) longest);
    return round;
  }
}
