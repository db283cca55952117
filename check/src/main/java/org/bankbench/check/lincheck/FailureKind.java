package org.bankbench.check.lincheck;

import org.jetbrains.kotlinx.lincheck.strategy.IncorrectResultsFailure;
import org.jetbrains.kotlinx.lincheck.strategy.ManagedDeadlockFailure;
import org.jetbrains.kotlinx.lincheck.strategy.ManagedLivelockFailure;
import org.jetbrains.kotlinx.lincheck.strategy.ObstructionFreedomViolationFailure;
import org.jetbrains.kotlinx.lincheck.strategy.TimeoutFailure;
import org.jetbrains.lincheck.LincheckAssertionError;

/** How a scenario went wrong. */
public enum FailureKind {
  WRONG_RESULTS,
  DEADLOCK,
  OBSTRUCTED,
  /** A hang that a timeout would have ended, if the JDK's clock moved in the model checker. */
  TIMED_WAIT,
  /** Lincheck gave up waiting, by the clock. */
  TIMEOUT,
  /** Lincheck itself failed. */
  OTHER;

  public static FailureKind of(LincheckAssertionError error) {
    // The public error offers only text; this accessor is Kotlin-internal.
    return switch (error.getFailure$lincheck()) {
      case IncorrectResultsFailure _ -> WRONG_RESULTS;
      case ManagedDeadlockFailure _, ManagedLivelockFailure _ ->
          LincheckReport.endsInTimedWait(String.valueOf(error.getMessage()))
              ? TIMED_WAIT
              : DEADLOCK;
      case ObstructionFreedomViolationFailure _ -> OBSTRUCTED;
      case TimeoutFailure _ -> TIMEOUT;
      default -> OTHER;
    };
  }
}
