package org.bankbench.check.model;

/** A demand beyond the contract, judged by what a stopped thread holds up. */
public enum Requirement {
  FINE_GRAINED("fine-grained"),
  LOCK_FREE("lock-free");

  private final String label;

  Requirement(String label) {
    this.label = label;
  }

  /** Returns the name used on the command line and in output. */
  public String label() {
    return label;
  }
}
