package org.bankbench.locks;

import org.bankbench.support.Padded;

/**
 * Learns whether spinning for a lock pays. It does while the holder runs on another core. It does
 * not when the holder sleeps, or waits for the very carrier that the spinner occupies. So after a
 * few failures in a row spins are cut short, with a full one now and then to notice a change.
 */
final class SpinHistory extends Padded {
  private static final long FULL_SPIN_NANOS = 30_000;
  private static final long SHORT_SPIN_NANOS = 500;
  private static final int TOLERATED_FAILURES = 8;
  private static final int PROBE_INTERVAL = 64;

  /** Deliberately racy: a lost update costs only time. */
  private long failuresInARow;

  long worthwhileNanos() {
    long failures = failuresInARow;
    return failures < TOLERATED_FAILURES || failures % PROBE_INTERVAL == 0
        ? FULL_SPIN_NANOS
        : SHORT_SPIN_NANOS;
  }

  void recordSuccess() {
    if (failuresInARow != 0) {
      failuresInARow = 0;
    }
  }

  void recordFailure() {
    failuresInARow++;
  }
}
