package org.bankbench.locks;

import org.bankbench.support.Backoff;

/** What a thread does while it waits for a lock. The algorithm decides only whose turn it is. */
public enum WaitPolicy {
  /**
   * Never gives up the processor, as in the papers. For platform threads that have a core each:
   * spinning virtual threads can occupy every carrier, and then the holder never runs again.
   */
  SPIN,

  /** Spins for about as long as parking would cost, then parks until woken. The default. */
  SPIN_THEN_PARK,

  /** Parks at once. Spends no processor time on waiting, and pays for a wake-up every time. */
  PARK;

  /** Waking a platform thread takes a system call; waking a virtual one is far cheaper. */
  private static final int PLATFORM_SPINS = 512;

  private static final int VIRTUAL_SPINS = 32;

  /** Says whether a waiter can be asleep, so that a release has to look for one. */
  boolean parks() {
    return this != SPIN;
  }

  /** Says whether a thread that has paused {@code spins} times should go on rather than park. */
  boolean keepsSpinning(int spins) {
    return keepsSpinning(
        spins, Thread.currentThread().isVirtual() ? VIRTUAL_SPINS : PLATFORM_SPINS);
  }

  /** The same, for an algorithm that has its own estimate of how many spins are worthwhile. */
  boolean keepsSpinning(int spins, int worthwhile) {
    return this == SPIN || (this == SPIN_THEN_PARK && spins < worthwhile);
  }

  /**
   * Waits a little for a thread that is between two steps and will send no wake-up. Pass 0 at
   * first, and then whatever the last call returned.
   */
  int pause(int round) {
    if (parks()) {
      return Backoff.pause(round);
    }
    Thread.onSpinWait();
    return round;
  }
}
