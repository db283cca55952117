package org.bankbench.check.locks;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.bankbench.check.jcstress.JcstressTest;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;
import org.bankbench.toolkit.userlock.LockAdapter;
import org.jspecify.annotations.Nullable;

/** Runs the jcstress tests of a lock, and supplies them with locks of the kind under check. */
final class LockMemoryModelCheck {
  private static final String SET_UP = "a new lock";
  private static final List<JcstressTest> TESTS =
      List.of(
          new JcstressTest(
              GuardedIncrement.class, Rule.MUTUAL_EXCLUSION, SET_UP, Set.of("1, 2, 1", "2, 1, 1")),
          new JcstressTest(
              GuardedPublication.class, Rule.VISIBLE_TO_NEXT_HOLDER, SET_UP, Set.of()));

  private static final LongAdder MADE = new LongAdder();

  /** Written before jcstress starts its threads. */
  private static @Nullable Supplier<LockAdapter> locks;

  private LockMemoryModelCheck() {}

  static void run(LockContext context, int cpus) throws InterruptedException, ExecutionException {
    if (cpus < 2) {
      context.fallShort(Status.SKIPPED, "each of jcstress's two actors needs a CPU");
      return;
    }
    locks = context.locks();
    int ran = 0;
    for (JcstressTest test : TESTS) {
      if (!context.outOfTime()) {
        test.run(context, context.job().byDepth(500, 1_000, 10_000), MADE::sum);
        ran++;
      }
    }
    context.note(ran + " of " + TESTS.size() + " jcstress tests ran");
  }

  static LockAdapter newLock() {
    MADE.increment();
    return Objects.requireNonNull(locks).get();
  }
}
