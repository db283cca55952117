package org.bankbench.check.progress;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import org.bankbench.api.Bank;
import org.bankbench.check.harness.BankContext;
import org.bankbench.check.harness.Call;
import org.bankbench.check.harness.Stacks;
import org.bankbench.check.harness.Violation;
import org.bankbench.check.harness.Watchdog;
import org.bankbench.check.model.Requirement;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;

/** Judges each {@link Requirement}. The context's bank must come from a {@link StoppingLoader}. */
public final class ProgressCheck {
  private static final long BALANCE = 100;

  /**
   * The first this many points of an operation are all tried, then every second, every third and so
   * on.
   */
  private static final int DENSE_POINTS = 400;

  private final BankContext context;
  private final ProgressTrial trial;
  private final AtomicLong calls = new AtomicLong();

  /** The call being made while thread 1 is stopped, or else empty. Written by thread 2. */
  private volatile List<Call> running = List.of();

  private ProgressCheck(BankContext context, ProgressTrial trial) {
    this.context = context;
    this.trial = trial;
  }

  public static void run(BankContext context) throws InterruptedException, ExecutionException {
    for (Requirement requirement : Requirement.values()) {
      if (context.job().requirements().contains(requirement)) {
        context.note("must be " + requirement.label());
        for (ProgressTrial trial : ProgressTrial.allFor(requirement, context)) {
          ProgressCheck check = new ProgressCheck(context, trial);
          new Watchdog().run("thread 2", check::stopAtEachPoint, check.calls::get, check::stuck);
        }
      }
    }
  }

  private void stopAtEachPoint() throws InterruptedException, ExecutionException {
    // A thread stopped while it initialises a class would hold up others through no fault of the
    // bank.
    trial.stopped().on(fundedBank());
    int point = 1;
    while (!context.outOfTime() && stopAt(point)) {
      point += 1 + point / DENSE_POINTS;
    }
    if (point == 1 && !context.outOfTime()) {
      context.fallShort(Status.INCOMPLETE, "found nowhere to stop in " + trial.stopped());
    }
  }

  private boolean stopAt(int point) throws InterruptedException, ExecutionException {
    Bank bank = fundedBank();
    FutureTask<long[]> call = new FutureTask<>(() -> trial.stopped().on(bank));
    StoppableThread first = new StoppableThread("thread 1", point, call);
    boolean stopped = first.runToPoint();
    if (stopped) {
      context.count("stops", 1);
      for (Call other : trial.others()) {
        makeWhileStopped(other, bank, first);
      }
      context.count("calls", trial.others().size());
    }
    first.runToEnd();
    call.get();
    return stopped;
  }

  private void makeWhileStopped(Call other, Bank bank, Thread first) {
    running = List.of(other);
    try {
      other.on(bank);
    } catch (RuntimeException e) {
      // The money is there, so this is a bank that gives up where others would wait.
      throw heldUp(
          other,
          "threw " + e.getClass().getSimpleName(),
          Stacks.ofThreads(List.of(first)) + Stacks.of(e));
    }
    running = List.of();
    calls.incrementAndGet();
  }

  private Bank fundedBank() {
    Bank bank = context.newBank(trial.accounts());
    for (int account = 0; account < trial.accounts(); account++) {
      bank.deposit(account, BALANCE);
      calls.incrementAndGet();
    }
    return bank;
  }

  private Violation stuck(String stacks) {
    List<Call> current = running;
    return current.isEmpty()
        ? new Violation(
            Rule.NO_DEADLOCK,
            "a call never returned, though no thread was stopped",
            List.of(trial.stopped().toString()),
            stacks)
        : heldUp(current.getFirst(), "could not finish", stacks);
  }

  private Violation heldUp(Call other, String outcome, String details) {
    return new Violation(
        trial.rule(),
        "%s %s while another thread was stopped in %s".formatted(other, outcome, trial.stopped()),
        List.of(
            "new bank(" + trial.accounts() + "), with " + BALANCE + " in each account",
            "thread 1: " + trial.stopped() + " is stopped by the checker",
            "thread 2: " + other + " " + outcome),
        details);
  }
}
