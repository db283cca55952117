package org.bankbench.check.jcstress;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bankbench.check.harness.BankContext;
import org.bankbench.check.harness.Call.Method;
import org.bankbench.check.harness.CallCategory;
import org.bankbench.check.harness.KnownFaults;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;

/** Runs and grades each jcstress test that has a CPU for every actor, and counts those that ran. */
public final class MemoryModelCheck {
  /**
   * One jcstress test.
   *
   * @param usable whether it stays clear of the calls that fail on one thread
   * @param needs the optional methods that it calls
   */
  private record Test(Class<?> type, Rule rule, Predicate<KnownFaults> usable, Set<Method> needs) {
    Test(Class<?> type, Rule rule, Predicate<KnownFaults> usable) {
      this(type, rule, usable, Set.of());
    }

    Test(Class<?> type, Rule rule, Method... needs) {
      this(
          type,
          rule,
          faults -> Stream.of(needs).noneMatch(it -> faults.excludes(it, Set.of())),
          Set.of(needs));
    }

    JcstressTest graded() {
      // Each thread saw the other's write, so neither ran wholly before the other.
      Set<String> overlap = rule == Rule.VISIBLE_ON_RETURN ? Set.of("1, 1") : Set.of();
      return new JcstressTest(type, rule, "new bank(2)", overlap);
    }
  }

  private static final List<Test> TESTS =
      List.of(
          new Test(
              LostUpdate.class,
              Rule.ATOMIC_UPDATE,
              faults -> !faults.returnsWrongValue(Method.DEPOSIT)),
          new Test(OpposedTransfers.class, Rule.ATOMIC_UPDATE),
          new Test(DoubleSpend.class, Rule.ATOMIC_UPDATE, KnownFaults::allowsEmptyAccounts),
          new Test(
              HalfSeenTransfer.class,
              Rule.ATOMIC_READ,
              faults -> !faults.excludes(Method.TRANSFER, Set.of(CallCategory.EMPTIES))),
          new Test(StaleRead.class, Rule.VISIBLE_ON_RETURN),
          new Test(DepositBeforeFlag.class, Rule.VISIBLE_ON_RETURN),
          new Test(TransferBeforeFlag.class, Rule.VISIBLE_ON_RETURN),
          new Test(TotalAgainstTransfer.class, Rule.ATOMIC_TOTAL),
          new Test(TornReading.class, Rule.ATOMIC_SNAPSHOT, Method.UPDATE, Method.READ_MANY),
          new Test(CrossedUpdates.class, Rule.ATOMIC_UPDATE, Method.UPDATE),
          new Test(BufferedUpdate.class, Rule.VISIBLE_ON_RETURN, Method.UPDATE, Method.READ_MANY),
          new Test(UpdateBeforeFlag.class, Rule.VISIBLE_ON_RETURN, Method.UPDATE, Method.READ_MANY),
          new Test(
              DepositAgainstConsolidation.class,
              Rule.ATOMIC_UPDATE,
              faults ->
                  !faults.excludes(Method.CONSOLIDATE, Set.of())
                      && !faults.returnsWrongValue(Method.DEPOSIT),
              Set.of(Method.CONSOLIDATE)));

  private MemoryModelCheck() {}

  public static void run(BankContext context, int cpus)
      throws InterruptedException, ExecutionException {
    BankFactory.supplyFrom(context);
    int millis = context.job().byDepth(200, 300, 3_000);
    List<Test> tests =
        TESTS.stream().filter(it -> context.methods().containsAll(it.needs())).toList();
    int ran = 0;
    for (Test test : tests) {
      if (test.graded().info().threads() <= cpus
          && test.usable().test(context.faults())
          && !context.outOfTime()) {
        test.graded().run(context, millis, BankFactory::made);
        ran++;
      }
    }
    String note = ran + " of " + tests.size() + " jcstress tests ran";
    if (tests.stream().anyMatch(test -> test.graded().info().threads() > cpus)) {
      context.fallShort(
          ran == 0 ? Status.SKIPPED : Status.INCOMPLETE,
          note + ": each actor needs a CPU, and this JVM has " + cpus);
    } else {
      context.note(note);
    }
  }
}
