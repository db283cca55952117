package org.bankbench.support;

/**
 * Spinning with a budget that is counted in time. A count of pauses would mean little: {@link
 * Thread#onSpinWait} takes tens of nanoseconds on some processors, and next to nothing on many ARM
 * cores.
 *
 * {@snippet :
 * long deadline = Spin.deadlineIn(2_000);
 * while (isHeld()) {
 *   if (Spin.hasPassed(deadline)) {
 *     park();
 *   } else {
 *     Thread.onSpinWait();
 *   }
 * }
 * }
 *
 * <p>Reading the clock costs about as much as a compare-and-set, so take the deadline only after a
 * first look has failed. In Lincheck's model checker the clock stands still: no deadline passes,
 * and {@link #forNanos} returns after a few pauses.
 */
public final class Spin {
  /** A clock that has not moved after this many readings is a model checker's. */
  private static final int STOPPED_CLOCK = 16;

  private Spin() {}

  /** Returns the end of a budget that starts now, on the clock of {@link System#nanoTime}. */
  public static long deadlineIn(long nanos) {
    return System.nanoTime() + nanos;
  }

  public static boolean hasPassed(long deadline) {
    return System.nanoTime() - deadline >= 0;
  }

  /** Keeps the core for at least this long, and touches no shared memory. */
  public static void forNanos(long nanos) {
    long start = System.nanoTime();
    long elapsed = 0;
    for (int pauses = 0; elapsed < nanos && (elapsed > 0 || pauses < STOPPED_CLOCK); pauses++) {
      Thread.onSpinWait();
      elapsed = System.nanoTime() - start;
    }
  }
}
