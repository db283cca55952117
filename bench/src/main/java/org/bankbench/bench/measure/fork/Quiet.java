package org.bankbench.bench.measure.fork;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Lets the JIT compiler catch up between warm-up iterations. While workers hold every core it falls
 * behind, and a subject with much code would be measured half compiled.
 */
final class Quiet {
  /** Over two ticks of the process's CPU clock. */
  private static final Duration PROBE = Duration.ofMillis(25);

  /** A subject may have a thread of its own that never rests. */
  private static final int MOST_PROBES = 120;

  private Quiet() {}

  /** Returns once this process uses no processor time. */
  static void await() {
    Duration used = cpuTime();
    for (int probe = 0; probe < MOST_PROBES; probe++) {
      LockSupport.parkNanos(PROBE.toNanos());
      Duration before = used;
      used = cpuTime();
      if (used.equals(before)) {
        return;
      }
    }
  }

  private static Duration cpuTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }
}
