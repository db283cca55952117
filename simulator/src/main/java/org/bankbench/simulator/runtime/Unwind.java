package org.bankbench.simulator.runtime;

/** Leaves the program's frames. Rewritten code lets it pass every catch and finally block. */
public final class Unwind extends Error {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace, and is thrown often.
  static final Unwind NOW = new Unwind();

  private Unwind() {
    super(null, null, false, false);
  }
}
