package org.bankbench.api;

/** Facts about a bank that change how it is checked or measured. */
public enum Trait {
  /** Takes part in the comparison that runs when no banks are named. */
  DEFAULT_COMPARISON,
  /** Tries hardware transactions, as often as {@link BankOptions#hardwareAttempts()} says. */
  HARDWARE_TRANSACTIONS,
  /**
   * Synchronises in native code or library internals, where a model checker cannot see. This has
   * nothing to do with the opacity of transactions.
   */
  OPAQUE,
  /** Joins the default comparison in the scenarios that have many accounts. */
  FOR_MANY_ACCOUNTS
}
