package org.bankbench.check.model;

import java.util.List;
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

  /**
   * Returns the status of a whole: failed if a part is, passed if all are, skipped if nothing ran,
   * and otherwise incomplete.
   */
  public static Status of(List<LayerResult> parts) {
    List<Status> seen = parts.stream().map(LayerResult::status).distinct().toList();
    if (seen.contains(FAILED)) {
      return FAILED;
    }
    return switch (seen.size()) {
      case 0 -> SKIPPED;
      case 1 -> seen.getFirst();
      default -> INCOMPLETE;
    };
  }

  /** Returns the name used in output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
