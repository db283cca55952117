package org.bankbench.imports.model;

import java.util.Locale;

/** The statuses that bankbench's own tables give a row, from the best to the worst. */
public enum Status {
  OK,
  FALLBACK_ONLY,
  UNAVAILABLE,
  INVALID,
  TIMEOUT;

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public boolean scored() {
    return compareTo(UNAVAILABLE) < 0;
  }
}
