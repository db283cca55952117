package org.bankbench.api;

/**
 * Whether a bank can run on this machine.
 *
 * @param reason why it cannot run in full; empty if it can
 */
public record Availability(State state, String reason) {
  /** A bank that runs as designed. */
  public static final Availability AVAILABLE = new Availability(State.AVAILABLE, "");

  /** How much of a bank works here. */
  public enum State {
    /** It runs as designed. */
    AVAILABLE,
    /** Correct, but every operation takes the software path. */
    FALLBACK_ONLY,
    /** It cannot be run here. */
    UNAVAILABLE
  }

  /** Returns the availability of a hardware bank that has no hardware. */
  public static Availability fallbackOnly(String reason) {
    return new Availability(State.FALLBACK_ONLY, reason);
  }

  /** Returns the availability of a bank that cannot be created. */
  public static Availability unavailable(String reason) {
    return new Availability(State.UNAVAILABLE, reason);
  }
}
