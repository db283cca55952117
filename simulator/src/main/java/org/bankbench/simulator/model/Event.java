package org.bankbench.simulator.model;

/**
 * One step of a thread in an exploration.
 *
 * @param source such as {@code MyBank.java:42}; for an abort, the line that caused it
 * @param datum the name of the variable of an access; empty if it is not known
 * @param address of that variable
 */
public record Event(int thread, Kind kind, String source, String datum, long address) {
  /** What a thread can do, or have done to it. */
  public enum Kind {
    CALL,
    RETURN,
    READ,
    WRITE,
    BEGIN,
    COMMIT,
    CONFLICT_ABORT,
    CAPACITY_ABORT,
    EXPLICIT_ABORT,
    OTHER_ABORT;

    public boolean isAbort() {
      return compareTo(CONFLICT_ABORT) >= 0;
    }
  }
}
