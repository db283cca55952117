package org.bankbench.check.lincheck;

import java.util.Objects;
import org.bankbench.api.Bank;
import org.bankbench.check.harness.BankContext;
import org.bankbench.check.harness.Call;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionResult;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.verifier.LinearizabilityVerifier;
import org.jetbrains.lincheck.datastructures.verifier.Verifier;
import org.jspecify.annotations.Nullable;

/**
 * Counts what Lincheck really runs, which it does not tell by itself. Used only by the thread that
 * calls Lincheck: that thread makes each {@link BankOperations} and verifies each execution.
 */
public final class ExecutionCounter {
  private static @Nullable ExecutionCounter current;

  private final BankContext context;
  private final String unit;
  private final @Nullable InstrumentationAudit audit;
  private @Nullable Bank lastBank;
  private @Nullable ExecutionScenario lastScenario;
  private boolean sawWrongResults;

  /** Unwinds Lincheck, which has no way to stop early, when time is up or it cannot see. */
  public static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Lincheck's own verifier, with a count. */
  public static final class CountingVerifier implements Verifier {
    private final Verifier verifier;

    public CountingVerifier(Class<?> specification) {
      verifier = new LinearizabilityVerifier(specification);
    }

    @Override
    public boolean verifyResults(ExecutionScenario scenario, ExecutionResult results) {
      return current().record(scenario, verifier.verifyResults(scenario, results));
    }
  }

  private ExecutionCounter(BankContext context, String unit, @Nullable InstrumentationAudit audit) {
    this.audit = audit;
    this.context = context;
    this.unit = unit;
  }

  /** Starts counting executions under the name {@code unit}, and keeps an audit up to date. */
  static void start(BankContext context, String unit, @Nullable InstrumentationAudit audit) {
    current = new ExecutionCounter(context, unit, audit);
  }

  static ExecutionCounter current() {
    return Objects.requireNonNull(current);
  }

  Bank newBank() {
    ModelClock.reset();
    lastBank = context.newBank(ParallelScenario.ACCOUNTS);
    if (audit != null) {
      audit.prepare(BankContext.classOf(lastBank));
    }
    return lastBank;
  }

  boolean judgesResultOf(Call.Method method) {
    return !context.faults().returnsWrongValue(method);
  }

  /** Returns the scenario whose results the verifier last refused, if it was the last to run. */
  @Nullable ExecutionScenario refusedScenario() {
    return sawWrongResults ? lastScenario : null;
  }

  @SuppressWarnings("ReferenceEquality") // Lincheck passes the very objects that it was given.
  private boolean record(ExecutionScenario scenario, boolean linearizable) {
    context.count("scenarios", scenario == lastScenario ? 0 : 1);
    context.count(unit, 1);
    context.retire(Objects.requireNonNull(lastBank));
    lastScenario = scenario;
    sawWrongResults = !linearizable;
    if (audit != null) {
      audit.update();
    }
    if (linearizable && (context.outOfTime() || (audit != null && audit.missedAny()))) {
      throw new Stop();
    }
    return linearizable;
  }
}
