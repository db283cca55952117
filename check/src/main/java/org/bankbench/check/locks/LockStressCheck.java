package org.bankbench.check.locks;

import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.bankbench.check.harness.Violation;
import org.bankbench.check.harness.Watchdog;
import org.bankbench.check.model.Rule;
import org.bankbench.check.stress.StressCheck;
import org.bankbench.check.stress.StressRound;
import org.bankbench.toolkit.userlock.LockAdapter;

/** Counts under a lock on many platform threads, and on virtual threads. */
final class LockStressCheck {
  private final LockContext context;
  private final Supplier<LockAdapter> locks;
  private final SplittableRandom seeds;

  private LockStressCheck(LockContext context, Supplier<LockAdapter> locks) {
    this.context = context;
    this.locks = locks;
    seeds = new SplittableRandom(context.job().seed());
  }

  /** Pass false for a lock that is known to hang virtual threads. */
  static void run(LockContext context, boolean virtualToo)
      throws InterruptedException, ExecutionException {
    String platform = "2 and " + StressCheck.PLATFORM_THREADS + " platform";
    context.note(
        virtualToo
            ? platform + " threads, " + StressCheck.VIRTUAL_THREADS + " virtual ones"
            : platform + " threads; no virtual ones, as the lock hangs on one carrier");
    LockStressCheck check = new LockStressCheck(context, context.locks());
    for (int pass = context.job().byDepth(1, 4, 60); pass > 0; pass--) {
      for (GuardedCounting.Pause pause : GuardedCounting.Pause.values()) {
        if (context.outOfTime()) {
          return;
        }
        check.round(pause, false, 2);
        check.round(pause, false, StressCheck.PLATFORM_THREADS);
        if (virtualToo) {
          check.round(pause, true, StressCheck.VIRTUAL_THREADS);
        }
      }
    }
  }

  /** Rounds are short, since a lost wake-up shows only when the other threads have finished. */
  private void round(GuardedCounting.Pause pause, boolean virtual, int threads)
      throws InterruptedException, ExecutionException {
    Thread.Builder kind =
        virtual
            ? Thread.ofVirtual().name("virtual thread ", 1)
            : Thread.ofPlatform().daemon().name("thread ", 1);
    Watchdog watchdog = new Watchdog();
    StressRound round = new StressRound(kind, threads, watchdog);
    GuardedCounting workload = new GuardedCounting(locks.get(), pause);
    try {
      watchdog.run(
          "main thread",
          () -> round.run(workload, Duration.ofMillis(50), seeds),
          round::calls,
          stacks ->
              new Violation(
                  watchdog.virtualThreadsSpin() ? Rule.SHARES_CARRIER : Rule.NO_DEADLOCK,
                  "no thread can finish its call",
                  workload.describe(),
                  stacks));
    } finally {
      context.count("rounds", 1);
      context.count("acquisitions", round.calls());
    }
  }
}
