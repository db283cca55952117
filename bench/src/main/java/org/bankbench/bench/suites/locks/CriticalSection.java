package org.bankbench.bench.suites.locks;

import org.bankbench.bench.measure.fork.WaitTimer;
import org.bankbench.support.Backoff;
import org.bankbench.support.Padded;
import org.bankbench.toolkit.userlock.LockAdapter;

/**
 * What one thread does under one lock, with the workload's yields and the timing of its waits.
 *
 * <p>A wait is timed from the call of {@code lock()} to the return of {@code unlock()}. Reading the
 * clock between them would lengthen the section that is being measured.
 */
abstract class CriticalSection extends Padded implements Runnable {
  /** Less work than this between two calls is left in the timing, which is then far cheaper. */
  private static final double NEGLIGIBLE_OUTSIDE_NANOS = 10_000;

  private final CountingLock lock;
  private final LockAdapter adapter;
  private final int thread;
  private final WaitTimer waits;
  private final int yieldsBefore;
  private final boolean yieldInside;
  private final boolean timesEachCall;

  CriticalSection(CountingLock lock, LockWorkload workload, int thread, WaitTimer waits) {
    this.lock = lock;
    this.thread = thread;
    this.waits = waits;
    adapter = lock.adapter;
    yieldsBefore = workload.yieldsBefore();
    yieldInside = workload.yieldInside();
    timesEachCall = yieldsBefore > 0 || workload.outsideNanos() > NEGLIGIBLE_OUTSIDE_NANOS;
  }

  /** Does the work, given how many entries into this lock came before. */
  abstract void work(long entriesBefore);

  /** Locks, works and unlocks. The thread's timer must have been started before the first call. */
  final void execute() {
    if (timesEachCall) {
      for (int i = 0; i < yieldsBefore; i++) {
        Backoff.yieldNow();
      }
      waits.start();
      adapter.runLocked(this);
      waits.pause();
    } else {
      adapter.runLocked(this);
      waits.afterCall();
    }
  }

  /** Counts the entry as late as possible, so that any overlap of two sections loses one. */
  @Override
  public final void run() {
    lock.followHandOver(thread);
    long entriesBefore = lock.entries;
    work(entriesBefore);
    if (yieldInside) {
      Backoff.yieldNow();
    }
    lock.entries = entriesBefore + 1;
  }
}
