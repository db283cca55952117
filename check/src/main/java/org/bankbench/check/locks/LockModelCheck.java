package org.bankbench.check.locks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.bankbench.check.harness.Violation;
import org.bankbench.check.lincheck.ExecutionCounter;
import org.bankbench.check.lincheck.FailureKind;
import org.bankbench.check.lincheck.InstrumentationAudit;
import org.bankbench.check.lincheck.LincheckAgent;
import org.bankbench.check.lincheck.LinearizabilityCheck;
import org.bankbench.check.lincheck.ModelClock;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;
import org.bankbench.toolkit.userlock.LockAdapter;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionResult;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.verifier.LinearizabilityVerifier;
import org.jetbrains.lincheck.datastructures.verifier.Verifier;
import org.jspecify.annotations.Nullable;

/**
 * Lincheck's model checker on a lock: no interleaving may let two threads in, throw, or hang. Used
 * only by the thread that calls Lincheck, which makes each {@link LockOperations} and verifies it.
 */
public final class LockModelCheck {
  /** How often each thread takes the lock. The smallest come first, so none needs shrinking. */
  private static final List<List<Integer>> SCENARIOS =
      List.of(List.of(1, 1), List.of(2, 1), List.of(1, 1, 1), List.of(2, 2), List.of(2, 1, 1));

  private static @Nullable LockModelCheck current;

  private final LockContext context;
  private final Supplier<LockAdapter> locks;
  private final InstrumentationAudit audit = new InstrumentationAudit();
  private @Nullable LockOperations running;
  private boolean sawOverlap;

  /** A scenario that failed, with Lincheck's account of it. */
  private record LockFailure(FailureKind kind, List<Integer> scenario, String report) {}

  /** Lincheck's own verifier, which sees exceptions, and a look at whether sections overlapped. */
  public static final class ExclusionVerifier implements Verifier {
    private final Verifier verifier;

    public ExclusionVerifier(Class<?> specification) {
      verifier = new LinearizabilityVerifier(specification);
    }

    @Override
    public boolean verifyResults(ExecutionScenario scenario, ExecutionResult results) {
      return current().accepts(verifier.verifyResults(scenario, results));
    }
  }

  private LockModelCheck(LockContext context, Supplier<LockAdapter> locks) {
    this.context = context;
    this.locks = locks;
  }

  public static void run(LockContext context) throws NoSuchMethodException {
    current = new LockModelCheck(context, context.locks());
    LincheckAgent.install();
    current.judge(current.firstFailure());
  }

  static LockModelCheck current() {
    return Objects.requireNonNull(current);
  }

  LockAdapter newLock(LockOperations user) {
    running = user;
    ModelClock.reset();
    LockAdapter lock = locks.get();
    audit.prepare(lock.target().getClass());
    return lock;
  }

  private boolean accepts(boolean noneThrew) {
    context.count("interleavings", 1);
    audit.update();
    sawOverlap |= Objects.requireNonNull(running).overlapped();
    boolean right = noneThrew && !sawOverlap;
    if (right && (context.outOfTime() || audit.missedAny())) {
      throw new ExecutionCounter.Stop();
    }
    return right;
  }

  private Optional<LockFailure> firstFailure() throws NoSuchMethodException {
    Actor call = new Actor(LockOperations.class.getMethod("passThrough"), List.of());
    for (List<Integer> scenario : SCENARIOS) {
      List<List<Actor>> threads =
          scenario.stream().map(times -> Collections.nCopies(times, call)).toList();
      context.count("scenarios", 1);
      try {
        LinearizabilityCheck.modelChecking(false)
            .iterations(0)
            .invocationsPerIteration(context.job().byDepth(100, 500, 20_000))
            .sequentialSpecification(LockOperations.Specification.class)
            .verifier(ExclusionVerifier.class)
            .minimizeFailedScenario(false)
            .addCustomScenario(new ExecutionScenario(List.of(), threads, List.of(), null))
            .check(LockOperations.class);
      } catch (LincheckAssertionError e) {
        FailureKind kind = FailureKind.of(e);
        return Optional.of(new LockFailure(kind, scenario, String.valueOf(e.getMessage())));
      } catch (IllegalStateException e) {
        // Lincheck could not replay an execution.
        return Optional.of(new LockFailure(FailureKind.OTHER, scenario, ""));
      } catch (ExecutionCounter.Stop e) {
        break;
      }
    }
    return Optional.empty();
  }

  /** An overlap is one however it came about; a hang may be the blind checker's own. */
  private void judge(Optional<LockFailure> failure) {
    Optional<String> unseen = audit.finish(context);
    FailureKind kind = failure.map(LockFailure::kind).orElse(null);
    context.note("model checking");
    if (sawOverlap || (kind != null && Objects.requireNonNull(running).overlapped())) {
      throw violation(Rule.MUTUAL_EXCLUSION, "two threads hold the lock at once", failure);
    } else if (kind == FailureKind.WRONG_RESULTS) {
      throw violation(Rule.NO_CRASH, "a call threw an exception", failure);
    } else if (unseen.isPresent()) {
      context.fallShort(Status.INCOMPLETE, "could not instrument " + unseen.get());
    } else if (kind == FailureKind.DEADLOCK) {
      throw violation(Rule.NO_DEADLOCK, "these calls never finish", failure);
    } else if (kind == FailureKind.TIMED_WAIT) {
      context.fallShort(Status.INCOMPLETE, ModelClock.STANDS_STILL);
    } else if (kind != null) {
      context.fallShort(Status.INCOMPLETE, "the model checker lost track of this lock");
    }
  }

  private static Violation violation(Rule rule, String problem, Optional<LockFailure> failure) {
    List<Integer> scenario = failure.orElseThrow().scenario();
    List<String> calls = new ArrayList<>(List.of("a new lock"));
    for (int times : scenario) {
      String line = String.join("; ", Collections.nCopies(times, "lock(); unlock()"));
      calls.add("thread " + calls.size() + ": " + line);
    }
    return new Violation(
        rule, problem, calls, LockTrace.of(failure.orElseThrow().report(), scenario.size()));
  }
}
