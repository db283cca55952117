package org.bankbench.check.lincheck;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.bankbench.check.harness.BankContext;
import org.bankbench.check.harness.Call;
import org.bankbench.check.harness.KnownFaults;
import org.bankbench.check.harness.Stacks;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.kotlinx.lincheck.strategy.LincheckFailure;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.Options;

/** Hands scenarios to Lincheck, and shrinks one that fails. */
final class ScenarioExplorer {
  /** A scenario that failed, with Lincheck's account of it. */
  record FailedScenario(FailureKind kind, ParallelScenario scenario, String report) {
    /** Says whether the machine or Lincheck may be at fault, and not the bank. */
    boolean provesNothing() {
      return kind == FailureKind.TIMED_WAIT
          || kind == FailureKind.TIMEOUT
          || kind == FailureKind.OTHER;
    }
  }

  private final Supplier<Options<?, ?>> mode;
  private final KnownFaults faults;
  private final Set<Call.Method> methods;

  ScenarioExplorer(Supplier<Options<?, ?>> mode, BankContext context) {
    faults = context.faults();
    methods = context.methods();
    this.mode = mode;
  }

  /**
   * Runs each scenario up to {@code executions} times, and returns the first failure, shrunk. One
   * that could meet a known fault is run with balances far from both limits, or else left out. So
   * is one that calls a method which the bank lacks.
   */
  Optional<FailedScenario> explore(List<ParallelScenario> scenarios, int executions) {
    List<ParallelScenario> usable =
        scenarios.stream()
            .filter(it -> it.callsOnly(methods))
            .map(it -> it.canMeet(faults) ? it.withAmpleBalances() : it)
            .toList();
    return firstFailure(usable, executions).map(found -> shrink(found, executions));
  }

  /** Lincheck shrinks only scenarios that it has made up itself. */
  private FailedScenario shrink(FailedScenario found, int executions) {
    if (found.provesNothing()) {
      return found;
    }
    try {
      return firstFailure(found.scenario().shorter(), executions)
          .filter(shorter -> shorter.kind() == found.kind())
          .map(shorter -> shrink(shorter, executions))
          .orElse(found);
    } catch (ExecutionCounter.Stop e) {
      return found;
    }
  }

  private Optional<FailedScenario> firstFailure(List<ParallelScenario> candidates, int executions) {
    List<ParallelScenario> scenarios =
        candidates.stream().filter(it -> !it.canMeet(faults)).toList();
    if (scenarios.isEmpty()) {
      return Optional.empty();
    }
    Options<?, ?> options = mode.get();
    options.iterations(0);
    options.invocationsPerIteration(executions);
    options.sequentialSpecification(BankOperations.Sequential.class);
    options.verifier(ExecutionCounter.CountingVerifier.class);
    List<ExecutionScenario> translated =
        scenarios.stream().map(ParallelScenario::forLincheck).toList();
    translated.forEach(options::addCustomScenario);
    try {
      options.check(BankOperations.class);
      return Optional.empty();
    } catch (LincheckAssertionError e) {
      // The public error offers only text; this accessor is Kotlin-internal.
      LincheckFailure failure = e.getFailure$lincheck();
      ParallelScenario scenario = scenarios.get(translated.indexOf(failure.getScenario()));
      return Optional.of(
          new FailedScenario(FailureKind.of(e), scenario, String.valueOf(e.getMessage())));
    } catch (IllegalStateException e) {
      // Lincheck could not replay an execution. Wrong results that it did see are still wrong.
      ExecutionScenario refused = ExecutionCounter.current().refusedScenario();
      int index = refused == null ? -1 : translated.indexOf(refused);
      return Optional.of(
          index < 0
              ? new FailedScenario(FailureKind.OTHER, scenarios.getFirst(), Stacks.of(e))
              : new FailedScenario(
                  FailureKind.WRONG_RESULTS, scenarios.get(index), String.valueOf(e.getMessage())));
    }
  }
}
