package org.bankbench.bench.results;

import org.bankbench.api.Availability;
import org.bankbench.bench.plan.Labelled;

/** How the measurement of a point went. */
public enum PointStatus implements Labelled {
  OK,
  /** Measured, but with no hardware transactions on this machine. */
  FALLBACK_ONLY,
  /** The workers lacked their CPUs. The score is shown, but no verdict or advice may rest on it. */
  DISTURBED,
  UNAVAILABLE,
  /** The subject gave a wrong result or crashed. */
  INVALID,
  TIMEOUT;

  /** Returns the best status that a bank with this availability can have. */
  public static PointStatus of(Availability availability) {
    return switch (availability.state()) {
      case AVAILABLE -> OK;
      case FALLBACK_ONLY -> FALLBACK_ONLY;
      case UNAVAILABLE -> UNAVAILABLE;
    };
  }

  /** Says whether a point with this status has a score. */
  public boolean scored() {
    return this == OK || this == FALLBACK_ONLY || this == DISTURBED;
  }

  public boolean failed() {
    return this == INVALID || this == TIMEOUT;
  }
}
