package org.bankbench.check.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import org.bankbench.api.Bank;
import org.bankbench.check.harness.BankContext;
import org.bankbench.check.harness.Call;
import org.bankbench.check.harness.CallCategory;
import org.bankbench.check.harness.Fault;
import org.bankbench.check.harness.Violation;
import org.bankbench.check.harness.Watchdog;
import org.bankbench.check.model.Rule;
import org.jspecify.annotations.Nullable;

/**
 * Runs every script. One that fails is shrunk and reported, and then run again without the calls
 * that show the new fault, so that one run finds every distinct fault. A call that hangs leaves a
 * thread behind that may spin, so after it the layer goes on in a new JVM.
 */
public final class ContractCheck {
  private static final int LONGEST_TO_SHRINK = 200;

  /**
   * More accounts than a long has bits, and than {@code Integer} caches. That catches a bit mask of
   * accounts, and boxed indices compared with {@code ==}.
   */
  private static final int WIDE = 140;

  /** As many accounts as the workload {@code batch} names in one update. */
  private static final int WIDEST = 1_000;

  /** No account can be funded without it, so nothing further can be run. */
  private static final Fault NO_DEPOSITS =
      Fault.unusable(Call.Method.DEPOSIT, CallCategory.ORDINARY);

  private final BankContext context;
  private final AtomicLong calls = new AtomicLong();
  private final ExecutorService secondThread =
      Executors.newSingleThreadExecutor(Thread.ofPlatform().daemon().name("thread 2").factory());
  private volatile @Nullable ScriptRunner runner;

  /** The kind of call that the watchdog found stuck. Used only by the thread that runs it. */
  private Fault hung = NO_DEPOSITS;

  private ContractCheck(BankContext context) {
    this.context = context;
  }

  public static void run(BankContext context) throws InterruptedException, ExecutionException {
    ContractCheck check = new ContractCheck(context);
    context.count("scripts", 0);
    try {
      new Watchdog().run("thread 1", check::runAll, check.calls::get, check::stuck);
    } catch (Violation hang) {
      if (context.report(check.hung, hang.failure()) && check.canFundAccounts()) {
        context.askForAnotherJob();
      }
    } finally {
      context.count("calls", check.calls.get());
      check.secondThread.shutdown();
    }
  }

  private void runAll() throws InterruptedException {
    checkBanksAreSeparate();
    for (Script script : scripts()) {
      if (context.outOfTime() || !canFundAccounts()) {
        return;
      }
      context.count("scripts", 1);
      Optional<ScriptRunner.Counterexample> found = run(script);
      while (found.isPresent() && report(shrink(script, found.get())) && canFundAccounts()) {
        found = run(script);
      }
    }
  }

  private boolean canFundAccounts() {
    return !context.faults().excludes(Call.Method.DEPOSIT, Set.of());
  }

  private boolean report(ScriptRunner.Counterexample found) {
    return context.report(found.fault(), found.violation().failure());
  }

  private List<Script> scripts() {
    Set<Call.Method> methods = context.methods();
    List<String> optional =
        methods.stream()
            .filter(Call.Method::isOptional)
            .sorted()
            .map(Call.Method::javaName)
            .toList();
    List<Script> scripts = new ArrayList<>(Scripts.boundaries());
    if (!optional.isEmpty()) {
      context.note("with " + String.join(", ", optional));
      scripts.addAll(Scripts.singleCausesFirst(LedgerScripts.boundaries()));
      scripts.addAll(LedgerScripts.wide(WIDE));
    }
    if (context.isBuiltIn()) {
      scripts.addAll(Scripts.sumOverflow());
    }
    if (methods.contains(Call.Method.UPDATE)) {
      scripts.addAll(LedgerScripts.wide(WIDEST));
    }
    scripts.removeIf(script -> !methods.contains(script.calls().getLast().method()));

    Random random = new Random(context.job().seed());
    int randomScripts = context.job().byDepth(20, 100, 5_000);
    for (int i = 0; i < randomScripts; i++) {
      scripts.add(Scripts.random(random));
    }
    for (int i = 0; i < randomScripts && !optional.isEmpty(); i++) {
      scripts.add(Scripts.randomWithLedgerCalls(random));
    }
    return scripts;
  }

  /**
   * Finds balances kept in a static field, which would otherwise fail some later script for no
   * visible reason.
   */
  private void checkBanksAreSeparate() {
    Bank first = context.newBank(1);
    try {
      long fresh = first.getAmount(0);
      context.newBank(1).deposit(0, 1);
      if (first.getAmount(0) == fresh) {
        return;
      }
    } catch (Throwable thrown) {
      if (ScriptRunner.isPlaceholder(thrown)) {
        return; // The first script makes the same calls, and says what is left to write.
      }
      throw thrown;
    }
    var shared =
        new Violation(
            Rule.RIGHT_RESULT,
            "a deposit in one bank changed another; keep no balance in a static field",
            List.of("a = new bank(1)", "b = new bank(1)", "b.deposit(0, 1)", "a.getAmount(0)"),
            "");
    context.report(NO_DEPOSITS, shared.failure());
  }

  private Optional<ScriptRunner.Counterexample> run(Script script) throws InterruptedException {
    ScriptRunner next = new ScriptRunner(context, script, secondThread, calls::incrementAndGet);
    runner = next;
    return next.run();
  }

  /** Drops calls for as long as the rest show the same fault, with no new cause for refusal. */
  private ScriptRunner.Counterexample shrink(Script script, ScriptRunner.Counterexample found)
      throws InterruptedException {
    int length = script.calls().size();
    for (int drop = length - 1; drop >= 0 && length <= LONGEST_TO_SHRINK; drop--) {
      List<Call> rest = new ArrayList<>(script.calls());
      rest.remove(drop);
      Script shorter = new Script(script.accounts(), rest);
      Optional<ScriptRunner.Counterexample> again = run(shorter).filter(found::isShownBy);
      if (again.isPresent()) {
        return shrink(shorter, again.get());
      }
    }
    return found;
  }

  private Violation stuck(String stacks) {
    ScriptRunner current = runner;
    if (current == null) {
      return new Violation(
          Rule.NO_DEADLOCK,
          "one of the very first calls never returned",
          List.of("new bank(1)", "getAmount(0)", "deposit(0, 1)"),
          stacks);
    }
    ScriptRunner.Counterexample found = current.stuck(stacks);
    hung = found.fault();
    return found.violation();
  }
}
