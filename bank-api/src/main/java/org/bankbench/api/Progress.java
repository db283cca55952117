package org.bankbench.api;

/** What a bank promises when one of its threads stalls. */
public enum Progress {
  /** Nothing: the bank is for one thread at a time. */
  SINGLE_THREADED("single-threaded"),
  /** No deadlock, but a stalled thread can hold up others. */
  BLOCKING("blocking"),
  /** Some operation always finishes, whichever threads stall. */
  LOCK_FREE("lock-free");

  private final String label;

  Progress(String label) {
    this.label = label;
  }

  /** Returns the name shown to people. */
  public String label() {
    return label;
  }
}
