package org.bankbench.api;

import java.util.OptionalInt;

/** Immutable settings for a new bank. A bank ignores those that do not concern it. */
public final class BankOptions {
  /** Leaves every choice to the bank. */
  public static final BankOptions DEFAULTS = new BankOptions(OptionalInt.empty());

  private final OptionalInt hardwareAttempts;

  private BankOptions(OptionalInt hardwareAttempts) {
    this.hardwareAttempts = hardwareAttempts;
  }

  /** Returns how often an operation may try the hardware, or empty for the bank's own default. */
  public OptionalInt hardwareAttempts() {
    return hardwareAttempts;
  }

  /**
   * Returns these options with a limit on hardware attempts; 0 forces the fallback.
   *
   * @throws IllegalArgumentException if {@code attempts} is negative
   */
  public BankOptions withHardwareAttempts(int attempts) {
    if (attempts < 0) {
      throw new IllegalArgumentException("hardware attempts cannot be negative: " + attempts);
    }
    return new BankOptions(OptionalInt.of(attempts));
  }
}
