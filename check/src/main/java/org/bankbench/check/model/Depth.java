package org.bankbench.check.model;

import java.util.Locale;

/** How hard to look. */
public enum Depth {
  QUICK,
  STANDARD,
  THOROUGH;

  /** Returns the name used on the command line and in output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
