package org.bankbench.check.locks;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.bankbench.check.harness.Violation;
import org.bankbench.check.harness.Watchdog;
import org.bankbench.check.model.Rule;
import org.bankbench.check.worker.JvmFlags;
import org.bankbench.toolkit.userlock.LockAdapter;

/**
 * Virtual threads on a single carrier, whose holder gives up the carrier inside the lock. Nothing
 * preempts a virtual thread, so a waiter that keeps the carrier hangs them all, in every run.
 */
final class OneCarrierCheck {
  /** What the JVM must be started with. */
  static final List<String> JVM_FLAGS =
      List.of(
          JvmFlags.C1_ONLY,
          "-Djdk.virtualThreadScheduler.parallelism=1",
          "-Djdk.virtualThreadScheduler.maxPoolSize=1");

  /** Two waiters that only yield can pass the carrier back and forth, past a holder that slept. */
  private static final int WAITERS = 3;

  private static final int ENTRIES_EACH = 5;

  /** Less than elsewhere, since only one thread runs and it has next to nothing to do. */
  private static final Duration MOST_SPINNING = Duration.ofSeconds(2);

  /** How the holder gives up the carrier. */
  private enum HolderPause {
    YIELD("yields"),
    SLEEP("sleeps for 1 ms");

    private final String words;

    HolderPause(String words) {
      this.words = words;
    }

    @SuppressWarnings("ThreadPriorityCheck") // It unmounts a virtual thread.
    void take() {
      if (this == YIELD) {
        Thread.yield();
      } else {
        LockSupport.parkNanos(Duration.ofMillis(1).toNanos());
      }
    }
  }

  private final LockAdapter lock;
  private final HolderPause pause;
  private final Watchdog watchdog = new Watchdog(MOST_SPINNING);
  private final AtomicInteger arrived = new AtomicInteger();
  private final AtomicLong entries = new AtomicLong();
  private final CompletionService<Boolean> threads;

  private OneCarrierCheck(LockAdapter lock, HolderPause pause) {
    this.lock = lock;
    this.pause = pause;
    Thread.Builder virtual = Thread.ofVirtual().name("virtual thread ", 1);
    threads =
        new ExecutorCompletionService<>(
            task -> {
              Thread thread = virtual.unstarted(task);
              watchdog.include(thread);
              thread.start();
            });
  }

  static void run(LockContext context) throws InterruptedException, ExecutionException {
    Supplier<LockAdapter> locks = context.locks();
    for (HolderPause pause : HolderPause.values()) {
      OneCarrierCheck check = new OneCarrierCheck(locks.get(), pause);
      check.watchdog.run("main thread", check::runThreads, check.entries::get, check::stuck);
      context.count("acquisitions_on_one_carrier", check.entries.get());
    }
  }

  private void runThreads() throws InterruptedException, ExecutionException {
    var _ = threads.submit(() -> lock.runLocked(this::holdUntilAllWait), true);
    for (int thread = 0; thread <= WAITERS; thread++) {
      threads.take().get();
    }
  }

  private void holdUntilAllWait() {
    entries.incrementAndGet();
    for (int waiter = 0; waiter < WAITERS; waiter++) {
      var _ = threads.submit(this::enterRepeatedly, true);
    }
    do {
      pause.take();
    } while (arrived.get() < WAITERS);
  }

  private void enterRepeatedly() {
    arrived.incrementAndGet();
    for (int entry = 0; entry < ENTRIES_EACH; entry++) {
      lock.runLocked(
          () -> {
            entries.incrementAndGet();
            pause.take();
          });
    }
  }

  private Violation stuck(String stacks) {
    List<String> calls =
        List.of(
            "a new lock, and one carrier for all virtual threads",
            "virtual thread 1: lock(); " + pause.words + "; unlock()",
            "virtual threads 2 to %d: the same, %d times each"
                .formatted(WAITERS + 1, ENTRIES_EACH));
    return watchdog.virtualThreadsSpin()
        ? new Violation(
            Rule.SHARES_CARRIER,
            "a waiter keeps the only carrier, so a holder that %s never runs again"
                .formatted(pause.words),
            calls,
            stacks)
        : new Violation(Rule.NO_LOST_WAKE_UP, "every thread sleeps", calls, stacks);
  }
}
