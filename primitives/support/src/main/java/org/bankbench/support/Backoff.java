package org.bankbench.support;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/**
 * How to wait for a change when no other thread will send a wake-up: spin, then yield, then sleep
 * for longer and longer.
 *
 * <p>Spinning is fastest while the awaited thread runs. When threads outnumber cores it may not be
 * running, and only giving up the core, or a virtual thread's carrier, lets it finish.
 */
public final class Backoff {
  /** For how long {@link #pause} keeps the core. */
  public static final int SPIN_NANOS = 2_000;

  private static final int YIELD_ROUNDS = 16;
  private static final long FIRST_SLEEP_NANOS = 10_000;
  private static final int MAX_DOUBLINGS = 10;
  private static final int MAX_BRIEF_DOUBLINGS = 2;
  private static final int JITTER_STEP_NANOS = 32;
  private static final int MAX_JITTER_DOUBLINGS = 6;

  private Backoff() {}

  /**
   * Waits a little. Pass 0 at first, and then whatever the last call returned. An interrupt stays
   * pending.
   */
  public static int pause(int round) {
    return pause(round, MAX_DOUBLINGS);
  }

  /** As {@link #pause}, but sleeps stay under 0.1 ms. For a thread that others are waiting for. */
  public static int pauseBriefly(int round) {
    return pause(round, MAX_BRIEF_DOUBLINGS);
  }

  private static int pause(int round, int maxDoublings) {
    if (round <= 0) {
      return spin(round);
    }
    int doublings = round - 1 - YIELD_ROUNDS;
    if (doublings < 0) {
      yieldNow();
    } else {
      sleep(FIRST_SLEEP_NANOS << doublings);
    }
    return doublings < maxDoublings ? round + 1 : round;
  }

  /**
   * Parks even with an interrupt pending, and leaves it pending. Yielding instead would not do:
   * virtual threads that yield can pass a carrier among themselves for ever.
   */
  private static void sleep(long nanos) {
    if (!Thread.interrupted()) {
      LockSupport.parkNanos(nanos);
      return;
    }
    try {
      LockSupport.parkNanos(1); // An interrupt also leaves a permit, which would end the sleep.
      LockSupport.parkNanos(nanos);
    } finally {
      Thread.currentThread().interrupt();
    }
  }

  /** Says whether the next {@link #pause} with this argument would still keep the core. */
  public static boolean isSpinning(int round) {
    return round <= 0;
  }

  /**
   * A round is 0 at first. While the thread spins, it is negative and holds the low 31 bits of the
   * starting time. After that it counts the yields and sleeps from 1.
   */
  private static int spin(int round) {
    Thread.onSpinWait();
    int now = (int) System.nanoTime();
    if (round == 0) {
      return now | Integer.MIN_VALUE;
    }
    return ((now - round) & Integer.MAX_VALUE) < SPIN_NANOS ? round : 1;
  }

  /**
   * Spins for a short random time that grows with {@code failures}. Two transactions that abort
   * each other and retry in step would do so again.
   */
  public static void jitter(int failures) {
    int steps = ThreadLocalRandom.current().nextInt(1 << Math.min(failures, MAX_JITTER_DOUBLINGS));
    if (steps > 0) {
      Spin.forNanos((long) steps * JITTER_STEP_NANOS);
    }
  }

  /** Offers the core or the carrier to another thread. */
  @SuppressWarnings(
      "ThreadPriorityCheck") // It unmounts a virtual thread; nothing else does as cheaply.
  public static void yieldNow() {
    Thread.yield();
  }
}
