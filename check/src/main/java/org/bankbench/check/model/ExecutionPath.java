package org.bankbench.check.model;

import java.util.Locale;

/** Which way the operations of a bank are steered. */
public enum ExecutionPath {
  /** A bank that offers no choice. */
  DEFAULT,
  /** Hardware transactions, tried as often as the bank likes. */
  HARDWARE,
  /** No hardware attempt. */
  FALLBACK,
  /** One hardware attempt, so that every abort sends an operation to the fallback. */
  MIXED;

  /** Returns the name used in output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
