package org.bankbench.rtm;

/** Why a hardware transaction aborted, decoded from the status that {@link Rtm#begin()} returns. */
public enum AbortCause {
  /** The code called {@link Rtm#abort(int)}; {@link #code(int)} has its argument. */
  EXPLICIT,
  /** The transaction touched more cache lines than the processor can track. */
  CAPACITY,
  /** Another thread wrote a line that the transaction used, or read one that it wrote. */
  CONFLICT,
  /** A breakpoint was hit. */
  DEBUG,
  /** An interrupt, a page fault, a system call or an instruction that no transaction may run. */
  OTHER;

  private static final int EXPLICIT_BIT = 1;
  private static final int RETRY_BIT = 1 << 1;
  private static final int CONFLICT_BIT = 1 << 2;
  private static final int CAPACITY_BIT = 1 << 3;
  private static final int DEBUG_BIT = 1 << 4;
  private static final int NESTED_BIT = 1 << 5;

  /**
   * Returns the cause of an abort; where a status has several, the first in this enum.
   *
   * @throws IllegalArgumentException if {@code status} is {@link Rtm#STARTED}
   */
  public static AbortCause of(int status) {
    if (status == Rtm.STARTED) {
      throw new IllegalArgumentException("STARTED is no abort");
    }
    if ((status & EXPLICIT_BIT) != 0) {
      return EXPLICIT;
    }
    if ((status & CAPACITY_BIT) != 0) {
      return CAPACITY;
    }
    if ((status & CONFLICT_BIT) != 0) {
      return CONFLICT;
    }
    return (status & DEBUG_BIT) != 0 ? DEBUG : OTHER;
  }

  /** Returns the code of an {@link #EXPLICIT} abort, 0 to 255. */
  public static int code(int status) {
    return status >>> 24;
  }

  /**
   * Says whether the JVM may be to blame, because the transaction's code is not yet linked or
   * compiled; on some processors even a tiny body overflows while interpreted. Running the same
   * code outside a transaction (a <em>rehearsal</em>) cures that, and retrying does not.
   */
  public static boolean rehearsalMayHelp(int status) {
    AbortCause cause = of(status);
    return cause == OTHER || cause == CAPACITY;
  }

  /** Says whether the processor thinks that another attempt may commit. */
  public static boolean retryMayHelp(int status) {
    return (status & RETRY_BIT) != 0;
  }

  /** Says whether the abort happened inside a nested transaction. */
  public static boolean wasNested(int status) {
    return (status & NESTED_BIT) != 0;
  }
}
