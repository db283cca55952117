package org.bankbench.check.stress;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.bankbench.api.Bank;
import org.bankbench.api.Ledger;
import org.bankbench.check.harness.BankContext;
import org.bankbench.check.harness.Call;
import org.bankbench.check.harness.CallCategory;
import org.bankbench.check.harness.KnownFaults;
import org.bankbench.check.harness.Violation;
import org.bankbench.check.harness.Watchdog;
import org.bankbench.check.model.Rule;

/** Runs every workload on platform threads and on virtual threads. */
public final class StressCheck {
  /** More than there are cores, so that some are preempted in the middle of an operation. */
  public static final int PLATFORM_THREADS =
      Math.clamp(Runtime.getRuntime().availableProcessors() + 2L, 4, 16);

  public static final int VIRTUAL_THREADS = 16;

  private record StressCase(int accounts, Function<Bank, StressWorkload> workload) {}

  /** Far more than random calls ever take from an account, and 40 of them still fit an int. */
  private static final long AMPLE = 10_000_000;

  private final BankContext context;
  private final SplittableRandom seeds;

  private StressCheck(BankContext context) {
    this.context = context;
    seeds = new SplittableRandom(context.job().seed());
  }

  public static void run(BankContext context) throws InterruptedException, ExecutionException {
    context.note(PLATFORM_THREADS + " platform and " + VIRTUAL_THREADS + " virtual threads");
    StressCheck check = new StressCheck(context);
    List<StressCase> cases = new ArrayList<>(cases(context.faults()));
    cases.addAll(ledgerCases(context));
    for (int pass = context.job().byDepth(1, 1, 10); pass > 0; pass--) {
      for (StressCase stressCase : cases) {
        if (context.outOfTime()) {
          return;
        }
        check.round(stressCase, Thread.ofPlatform().daemon().name("thread ", 1), PLATFORM_THREADS);
        check.round(stressCase, Thread.ofVirtual().name("virtual thread ", 1), VIRTUAL_THREADS);
      }
    }
  }

  /** Returns the workloads that stay clear of the calls that fail on one thread. */
  private static List<StressCase> cases(KnownFaults faults) {
    List<StressCase> cases = new ArrayList<>();
    if (!faults.returnsWrongValue(Call.Method.DEPOSIT)) {
      cases.add(new StressCase(1, bank -> new SingleAccountCounting(bank, true)));
    }
    if (!faults.returnsWrongValue(Call.Method.WITHDRAW)) {
      cases.add(new StressCase(1, bank -> new SingleAccountCounting(bank, false)));
    }
    cases.add(new StressCase(2, OneWayFlow::new));
    long more = faults.allowsEmptyAccounts() ? 0 : AMPLE;
    cases.add(randomOperations(3, 50 + more, true, faults));
    cases.add(randomOperations(40, 1_000 + more, true, faults));
    cases.add(randomOperations(4, 20 + more, false, faults));
    if (faults.allowsFullAccounts()) {
      cases.add(randomOperations(4, Bank.MAX_AMOUNT - 20, false, faults));
    }
    return cases;
  }

  /** Returns the workloads for the optional methods that the bank has and gets right alone. */
  private static List<StressCase> ledgerCases(BankContext context) {
    List<StressCase> cases = new ArrayList<>();
    boolean canEmptyAccounts = context.faults().allowsEmptyAccounts();
    if (context.canCall(Call.Method.UPDATE)) {
      long opening =
          canEmptyAccounts
                  && context.canCall(
                      Call.Method.UPDATE, CallCategory.TOO_LITTLE, CallCategory.EMPTIES)
              ? 500
              : AMPLE;
      boolean readsMany = context.canCall(Call.Method.READ_MANY);
      for (int accounts : new int[] {3, 40}) {
        cases.add(
            new StressCase(
                accounts,
                bank -> new BalancedUpdates((Ledger) bank, accounts, opening, readsMany)));
      }
    }
    if (canEmptyAccounts
        && context.canCall(Call.Method.CONSOLIDATE, CallCategory.NOTHING_TO_MOVE)) {
      cases.add(new StressCase(5, bank -> new Consolidations(bank, 5)));
    }
    return cases;
  }

  private static StressCase randomOperations(
      int accounts, long opening, boolean closed, KnownFaults faults) {
    return new StressCase(
        accounts, bank -> new RandomOperations(bank, accounts, opening, closed, faults));
  }

  private void round(StressCase stressCase, Thread.Builder kind, int threads)
      throws InterruptedException, ExecutionException {
    Duration length = Duration.ofMillis(context.job().byDepth(50, 200, 400));
    Watchdog watchdog = new Watchdog();
    StressRound round = new StressRound(kind, threads, watchdog);
    var description = new AtomicReference<>(List.of("new bank(" + stressCase.accounts() + ")"));
    try {
      watchdog.run(
          "main thread",
          () -> {
            Bank bank = context.newBank(stressCase.accounts());
            StressWorkload workload = stressCase.workload().apply(bank);
            description.set(workload.describe());
            round.run(workload, length, seeds);
            context.retire(bank);
          },
          round::calls,
          stacks ->
              new Violation(
                  // The same work has just ended on platform threads.
                  watchdog.virtualThreadsSpin() ? Rule.SHARES_CARRIER : Rule.NO_DEADLOCK,
                  "no thread can finish its call",
                  Objects.requireNonNull(description.get()),
                  stacks));
    } finally {
      context.count("rounds", 1);
      context.count("calls", round.calls());
    }
  }
}
