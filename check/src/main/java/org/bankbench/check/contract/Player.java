package org.bankbench.check.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import org.bankbench.api.Bank;
import org.bankbench.api.Family;
import org.bankbench.check.contract.Oracle.Expected;
import org.bankbench.check.harness.Call;
import org.bankbench.check.harness.Session;
import org.bankbench.check.harness.Stacks;
import org.bankbench.check.harness.Violation;
import org.bankbench.check.model.Rule;

/**
 * Plays one script as thread 1. After each refusal, and at the end, thread 2 inspects the bank: a
 * reentrant lock that was never released is invisible to the thread that holds it. The two threads
 * take turns.
 */
final class Player {
  private static final int MOST_EXERCISED = 3;

  /** Who is calling, and so which rule a wrong value, an exception or a hang breaks. */
  private enum Phase {
    SCRIPT("thread 1", Rule.RIGHT_RESULT, Rule.RIGHT_RESULT, Rule.NO_DEADLOCK),
    INSPECTION("thread 2", Rule.RIGHT_RESULT, Rule.RIGHT_RESULT, Rule.NO_DEADLOCK),
    AFTER_REFUSAL(
        "thread 2",
        Rule.REFUSAL_CHANGES_NOTHING,
        Rule.USABLE_AFTER_REFUSAL,
        Rule.USABLE_AFTER_REFUSAL);

    final String thread;
    final Rule wrongValue;
    final Rule exception;
    final Rule hang;

    Phase(String thread, Rule wrongValue, Rule exception, Rule hang) {
      this.thread = thread;
      this.wrongValue = wrongValue;
      this.exception = exception;
      this.hang = hang;
    }
  }

  private final Session session;
  private final Script script;
  private final ExecutorService secondThread;
  private final Runnable afterEachCall;
  private final Oracle oracle;

  /** Rendered only on failure. The watchdog reads it after the volatile fields below. */
  private final List<Supplier<String>> history = new ArrayList<>();

  private volatile Phase phase = Phase.SCRIPT;
  private volatile Object running;

  Player(Session session, Script script, ExecutorService secondThread, Runnable afterEachCall) {
    this.session = session;
    this.script = script;
    this.secondThread = secondThread;
    this.afterEachCall = afterEachCall;
    oracle = new Oracle(script.accounts(), session.provider().family() == Family.USER);
    running = "new bank(" + script.accounts() + ")";
  }

  void play() throws InterruptedException {
    Bank bank = session.newBank(script.accounts());
    history.add(() -> "thread 1: new bank(" + script.accounts() + ")");
    boolean refused = false;
    for (Call call : script.calls()) {
      phase = Phase.SCRIPT;
      refused = make(bank, call);
      if (refused) {
        session.count("refusals", 1);
        handOver(bank, Phase.AFTER_REFUSAL);
      }
    }
    if (!refused) {
      handOver(bank, Phase.INSPECTION);
    }
    session.retire(bank);
  }

  /** Describes the call that has not returned. */
  Violation stuck(String stacks) {
    return violation(phase.hang, "never returned", "", stacks);
  }

  private void handOver(Bank bank, Phase inspection) throws InterruptedException {
    phase = inspection;
    int mark = history.size();
    try {
      secondThread.submit(() -> inspect(bank)).get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Violation violation ? violation : new IllegalStateException(e);
    }
    // An inspection leaves the balances as they were, so a reader can do without it.
    history.subList(mark, history.size()).clear();
  }

  private void inspect(Bank bank) {
    for (int account = 0; account < script.accounts(); account++) {
      make(bank, Call.read(account));
    }
    make(bank, Call.total());
    for (int account = 0; account < Math.min(script.accounts(), MOST_EXERCISED); account++) {
      List<Call> thereAndBack = List.of(Call.deposit(account, 1), Call.withdraw(account, 1));
      for (Call call : oracle.balance(account) == 0 ? thereAndBack : thereAndBack.reversed()) {
        make(bank, call);
      }
    }
    if (script.accounts() > 1 && !make(bank, Call.transfer(0, 1, 1))) {
      make(bank, Call.transfer(1, 0, 1));
    }
  }

  /** Makes a call and says whether it was, rightly, refused. */
  private boolean make(Bank bank, Call call) {
    running = call;
    Expected expected = oracle.next(call);
    long value;
    try {
      value = call.on(bank);
    } catch (Throwable thrown) {
      String threw = "threw " + thrown.getClass().getSimpleName();
      if (expected.refusals().stream().noneMatch(type -> type.isInstance(thrown))) {
        Rule rule =
            phase == Phase.SCRIPT && expected.refused() ? Rule.RIGHT_REFUSAL : phase.exception;
        throw violation(rule, threw, expected.describe(call), Stacks.of(thrown));
      }
      record(call, () -> threw);
      return true;
    }
    if (expected.refused() || value != expected.value()) {
      Rule rule = expected.refused() ? Rule.RIGHT_REFUSAL : phase.wrongValue;
      throw violation(rule, returned(call, value), expected.describe(call), "");
    }
    record(call, () -> returned(call, value));
    return false;
  }

  private void record(Call call, Supplier<String> outcome) {
    afterEachCall.run();
    String thread = phase.thread;
    if (phase == Phase.SCRIPT || call.writes()) {
      history.add(() -> thread + ": " + call + " " + outcome.get());
    }
  }

  private static String returned(Call call, long value) {
    return call.method() == Call.Method.TRANSFER ? "succeeded" : "returned " + Call.spell(value);
  }

  private Violation violation(Rule rule, String outcome, String expected, String details) {
    String seen = running + " " + outcome;
    List<String> calls = new ArrayList<>(history.stream().map(Supplier::get).toList());
    calls.add(phase.thread + ": " + seen);
    return new Violation(
        rule, expected.isEmpty() ? seen : seen + ", but must " + expected, calls, details);
  }
}
