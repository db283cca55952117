package org.bankbench.bench.measure.fork;

import java.util.concurrent.atomic.AtomicInteger;
import org.bankbench.bench.plan.Threading;
import org.bankbench.bench.plan.Threading.ThreadKind;

/**
 * Holds platform threads until each has a CPU of its own.
 *
 * <p>The system often wakes two threads on one CPU, and moves one away only some milliseconds
 * later. Until then they do not contend, which in a short turn would pass for speed. So the threads
 * pass a spinning barrier many times: that takes a time slice for each pass while two share a CPU,
 * and microseconds once none do.
 */
public final class StartBarrier {
  /** Read before any worker is pinned. */
  static final int CPUS = Runtime.getRuntime().availableProcessors();

  private static final int PASSES = 50;

  /** On a busy machine they may never get a CPU each. */
  private static final long LONGEST_WAIT_NANOS = 50_000_000;

  private final int threads;
  private final AtomicInteger arrivals = new AtomicInteger();

  /** It holds nobody if the threads are virtual, or more than the CPUs. */
  public StartBarrier(Threading threading, int threads) {
    this.threads = threading.kind() == ThreadKind.PLATFORM && threads <= CPUS ? threads : 0;
  }

  /** Says whether the threads are platform threads, and no more than the CPUs. */
  public boolean givesEachACpu() {
    return threads > 0;
  }

  /** Called once by each of the threads. */
  public void await() {
    long deadline = System.nanoTime() + LONGEST_WAIT_NANOS;
    for (int pass = 1; pass <= PASSES && threads > 1; pass++) {
      arrivals.incrementAndGet();
      while (arrivals.get() < pass * threads && System.nanoTime() - deadline < 0) {
        Thread.onSpinWait();
      }
    }
  }
}
