package org.bankbench.imports.model;

import java.util.stream.Stream;

/** The statuses that bankbench's own tables give a row, from the best to the worst. */
public enum Status {
  OK,
  FALLBACK_ONLY,
  DISTURBED,
  UNAVAILABLE,
  INVALID,
  TIMEOUT;

  /** Returns the status that a cell names; any other text is no objection. */
  public static Status of(String cell) {
    String name = cell.replace('-', '_');
    return Stream.of(values())
        .filter(one -> one.name().equalsIgnoreCase(name))
        .findFirst()
        .orElse(OK);
  }

  public boolean scored() {
    return compareTo(UNAVAILABLE) < 0;
  }
}
