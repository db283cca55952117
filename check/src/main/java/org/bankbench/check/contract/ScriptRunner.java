package org.bankbench.check.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import kotlin.NotImplementedError;
import org.bankbench.api.Bank;
import org.bankbench.check.contract.Oracle.Expected;
import org.bankbench.check.harness.BankContext;
import org.bankbench.check.harness.Call;
import org.bankbench.check.harness.CallCategory;
import org.bankbench.check.harness.Fault;
import org.bankbench.check.harness.Fault.Symptom;
import org.bankbench.check.harness.KnownFaults;
import org.bankbench.check.harness.Stacks;
import org.bankbench.check.harness.Violation;
import org.bankbench.check.model.Rule;

/**
 * Runs one script as thread 1. After each refusal, and at the end, thread 2 inspects the bank: a
 * reentrant lock that was never released is invisible to the thread that holds it. The two threads
 * take turns. Calls that are known to fail are left out, or their known symptom is accepted.
 */
final class ScriptRunner {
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

  /**
   * A counterexample, and the kind of call that is to blame for it.
   *
   * @param categories all that applied to that call
   */
  record Counterexample(Fault fault, Set<CallCategory> categories, Violation violation) {
    boolean isShownBy(Counterexample other) {
      return fault.equals(other.fault)
          && categories.containsAll(other.categories)
          && violation.failure().rule() == other.violation.failure().rule();
    }
  }

  /** A call as it was made. */
  private record MadeCall(Call call, Set<CallCategory> categories) {
    Counterexample blamed(Symptom symptom, String exception, Violation violation) {
      var fault = new Fault(call.method(), Collections.min(categories), symptom, exception);
      return new Counterexample(fault, categories, violation);
    }
  }

  /** Unwinds a script, from either thread. */
  private static final class ScriptFailed extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final transient Counterexample finding;

    ScriptFailed(Counterexample finding) {
      super(null, null, false, false);
      this.finding = finding;
    }
  }

  /**
   * Takes the blame for a failure before any call. Since it is an ordinary deposit, that marks the
   * whole bank as unusable.
   */
  private static final MadeCall NOTHING_YET =
      new MadeCall(Call.deposit(0, 1), Set.of(CallCategory.ORDINARY));

  private final BankContext context;
  private final KnownFaults known;
  private final Script script;
  private final ExecutorService secondThread;
  private final Runnable afterEachCall;
  private final Oracle oracle;

  /** Rendered only on failure. The watchdog reads it after the volatile fields below. */
  private final List<Supplier<String>> history = new ArrayList<>();

  private volatile Phase phase = Phase.SCRIPT;
  private volatile Object running;
  private volatile MadeCall current = NOTHING_YET;
  private volatile MadeCall lastOfScript = NOTHING_YET;
  private volatile MadeCall lastWrite = NOTHING_YET;

  ScriptRunner(
      BankContext context, Script script, ExecutorService secondThread, Runnable afterEachCall) {
    this.context = context;
    known = context.faults();
    this.script = script;
    this.secondThread = secondThread;
    this.afterEachCall = afterEachCall;
    oracle = new Oracle(script.accounts(), !context.isBuiltIn());
    running = "new bank(" + script.accounts() + ")";
  }

  Optional<Counterexample> run() throws InterruptedException {
    Bank bank = context.newBank(script.accounts());
    history.add(() -> "thread 1: new bank(" + script.accounts() + ")");
    try {
      boolean refused = false;
      for (Call call : script.calls()) {
        if (!context.methods().contains(call.method())
            || known.excludes(call.method(), oracle.categories(call))) {
          continue;
        }
        phase = Phase.SCRIPT;
        refused = make(bank, call);
        if (refused) {
          context.count("refusals", 1);
          inspectOnSecondThread(bank, Phase.AFTER_REFUSAL);
        }
      }
      if (!refused) {
        inspectOnSecondThread(bank, Phase.INSPECTION);
      }
    } catch (ScriptFailed found) {
      return Optional.of(found.finding);
    }
    context.retire(bank);
    return Optional.empty();
  }

  /** Describes the call that has not returned. If it is thread 2's, thread 1 has kept a lock. */
  Counterexample stuck(String stacks) {
    return (phase == Phase.SCRIPT ? current : lastOfScript)
        .blamed(Symptom.UNUSABLE, "", violation(phase.hang, "never returned", "", stacks));
  }

  private void inspectOnSecondThread(Bank bank, Phase inspection) throws InterruptedException {
    phase = inspection;
    int mark = history.size();
    try {
      // An inspection that left the balances as they were is dropped from the counterexample.
      if (secondThread.submit(() -> inspect(bank)).get()) {
        history.subList(mark, history.size()).clear();
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof ScriptFailed found ? found : new IllegalStateException(e);
    }
  }

  /** Reads every balance and tries each kind of change. Says whether it undid all its changes. */
  private boolean inspect(Bank bank) {
    for (int account = 0; account < script.accounts(); account++) {
      makeIfValid(bank, Call.read(account));
    }
    makeIfValid(bank, Call.total());
    boolean undone = true;
    for (int account = 0; account < Math.min(script.accounts(), MOST_EXERCISED); account++) {
      Call in = Call.deposit(account, 1);
      Call out = Call.withdraw(account, 1);
      undone &=
          oracle.balance(account) == 0 ? thereAndBack(bank, in, out) : thereAndBack(bank, out, in);
    }
    return thereAndBack(bank, Call.transfer(0, 1, 1), Call.transfer(1, 0, 1)) && undone;
  }

  private boolean thereAndBack(Bank bank, Call there, Call back) {
    return !makeIfValid(bank, there) || makeIfValid(bank, back);
  }

  /**
   * Says whether the call was made. A write is read back at once, so that a later write is not
   * blamed for its fault.
   */
  private boolean makeIfValid(Bank bank, Call call) {
    Set<CallCategory> categories = oracle.categories(call);
    if (categories.stream().anyMatch(CallCategory::refuses)
        || known.excludes(call.method(), categories)) {
      return false;
    }
    make(bank, call);
    if (call.writes() && phase == Phase.INSPECTION) {
      call.accounts().forEach(account -> makeIfValid(bank, Call.read(account)));
    }
    return true;
  }

  /** Makes a call and says whether it was, rightly, refused. */
  private boolean make(Bank bank, Call call) {
    MadeCall step = new MadeCall(call, oracle.categories(call));
    running = call;
    current = step;
    if (phase == Phase.SCRIPT && call.method() != Call.Method.SIZE) {
      lastOfScript = step;
    }
    Expected expected = oracle.next(call);
    long[] results;
    try {
      results = call.on(bank);
    } catch (Throwable thrown) {
      if (expected.refusals().stream().noneMatch(type -> type.isInstance(thrown))
          && !known.isRefusal(call.method(), step.categories(), thrown)) {
        throw new ScriptFailed(wrongException(step, expected, thrown));
      }
      record(call, () -> threw(thrown));
      return true;
    }
    if (expected.refused()
        || (!Arrays.equals(results, expected.results())
            && !known.returnsWrongValue(call.method()))) {
      throw new ScriptFailed(wrongValue(step, expected, results));
    }
    if (call.writes()) {
      lastWrite = step;
    }
    record(call, () -> returned(call, results));
    return false;
  }

  private Counterexample wrongException(MadeCall step, Expected expected, Throwable thrown) {
    boolean placeholder = phase != Phase.AFTER_REFUSAL && isPlaceholder(thrown);
    Rule rule =
        expected.refused() ? Rule.RIGHT_REFUSAL : placeholder ? Rule.NOT_WRITTEN : phase.exception;
    Violation violation =
        violation(rule, threw(thrown), expected.describe(step.call()), Stacks.of(thrown));
    return expected.refused()
        ? step.blamed(Symptom.WRONG_EXCEPTION, thrown.getClass().getName(), violation)
        : (phase == Phase.AFTER_REFUSAL ? lastOfScript : step)
            .blamed(Symptom.UNUSABLE, "", violation);
  }

  private Counterexample wrongValue(MadeCall step, Expected expected, long[] results) {
    Call call = step.call();
    Rule rule = expected.refused() ? Rule.RIGHT_REFUSAL : phase.wrongValue;
    Violation violation = violation(rule, returned(call, results), expected.describe(call), "");
    if (phase == Phase.AFTER_REFUSAL) {
      return lastOfScript.blamed(Symptom.UNUSABLE, "", violation);
    }
    if (expected.refused()) {
      return step.blamed(Symptom.UNUSABLE, "", violation);
    }
    return (call.method() == Call.Method.READ ? lastWrite : step)
        .blamed(call.writes() ? Symptom.WRONG_RETURN : Symptom.UNUSABLE, "", violation);
  }

  /** What starter projects and IDEs leave in a method, Kotlin's {@code TODO()} included. */
  static boolean isPlaceholder(Throwable thrown) {
    return thrown instanceof UnsupportedOperationException || thrown instanceof NotImplementedError;
  }

  private static String threw(Throwable thrown) {
    return "threw " + thrown.getClass().getSimpleName();
  }

  private void record(Call call, Supplier<String> outcome) {
    afterEachCall.run();
    String thread = phase.thread;
    if (phase == Phase.SCRIPT || call.writes()) {
      history.add(() -> thread + ": " + call + " " + outcome.get());
    }
  }

  private static String returned(Call call, long[] results) {
    return call.writes() && results.length == 0
        ? "succeeded"
        : "returned " + call.spellResults(results);
  }

  private Violation violation(Rule rule, String outcome, String expected, String details) {
    String seen = running + " " + outcome;
    List<String> calls = new ArrayList<>(history.stream().map(Supplier::get).toList());
    calls.add(phase.thread + ": " + seen);
    String cause =
        rule == Rule.USABLE_AFTER_REFUSAL ? "after " + lastOfScript.call() + " was refused, " : "";
    return new Violation(
        rule,
        cause + (expected.isEmpty() ? seen : seen + ", but must " + expected),
        calls,
        details);
  }
}
