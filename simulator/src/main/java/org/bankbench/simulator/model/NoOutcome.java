package org.bankbench.simulator.model;

/** A simulation ended without figures. The message completes "it ...". */
public final class NoOutcome extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Whose doing that was. */
  public enum Kind {
    /** The program does what the simulator cannot see. That is no fault of the program. */
    UNSEEN,
    /** The program deadlocked, or loops without end. */
    STUCK
  }

  private final Kind kind;

  public NoOutcome(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
