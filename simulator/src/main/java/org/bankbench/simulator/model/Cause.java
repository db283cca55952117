package org.bankbench.simulator.model;

import java.util.Locale;

/** Why a thread did no useful work. */
public enum Cause {
  /** It fetched a cache line, for data that another core had used. */
  SHARING,
  /** It fetched a cache line only because another core had used other data in that line. */
  FALSE_SHARING,
  /** It spun, yielded or was parked. */
  WAITING,
  /** It worked in a transaction that aborted. */
  ABORT;

  /** Returns its name in files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
