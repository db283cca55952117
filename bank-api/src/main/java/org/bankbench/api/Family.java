package org.bankbench.api;

/** The kind of synchronisation that a bank uses. */
public enum Family {
  REFERENCE("reference"),
  COARSE("coarse"),
  FINE("fine"),
  LOCK_FREE("lock-free"),
  STM("STM"),
  HTM("HTM"),
  /** A bank loaded from the user's files. */
  USER("user");

  private final String label;

  Family(String label) {
    this.label = label;
  }

  /** Returns the name shown to people. */
  public String label() {
    return label;
  }
}
