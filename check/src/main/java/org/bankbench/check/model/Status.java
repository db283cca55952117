package org.bankbench.check.model;

import java.util.Locale;

/** How a check ended. */
public enum Status {
  /** Everything planned ran and found nothing. */
  PASSED,
  /** Found a counterexample. */
  FAILED,
  /** Found nothing, but part of the plan did not run. Not a pass. */
  INCOMPLETE,
  /** Nothing ran. Not a pass. */
  SKIPPED;

  /** Returns the name used in output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
