package org.bankbench.locks;

import org.bankbench.support.Backoff;
import org.bankbench.support.Spin;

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
  private static final long PLATFORM_SPIN_NANOS = 15_000;

  private static final long VIRTUAL_SPIN_NANOS = 1_000;

  /**
   * In a queue, a sleeper's wake-up is paid for by all who stand behind it. They then wait for
   * longer, and go to sleep too: a convoy that never dissolves (Blasgen and others, 1979). So a
   * thread in a queue spins for as long as a wake-up on every CPU would take.
   */
  private static final long QUEUE_SPIN_NANOS =
      PLATFORM_SPIN_NANOS * Math.max(2, Runtime.getRuntime().availableProcessors()) / 2;

  /** Says whether a waiter can be asleep, so that a release has to look for one. */
  boolean parks() {
    return this != SPIN;
  }

  /** Returns the deadline for {@link #keepsSpinning} of a wait that starts now. */
  long spinDeadline() {
    return deadlineIn(PLATFORM_SPIN_NANOS);
  }

  /** As {@link #spinDeadline}, for a waiter that others cannot overtake. */
  long queueSpinDeadline() {
    return deadlineIn(QUEUE_SPIN_NANOS);
  }

  private long deadlineIn(long platformNanos) {
    // Only one policy has a budget, and the others should not pay for reading the clock.
    return this == SPIN_THEN_PARK
        ? Spin.deadlineIn(Thread.currentThread().isVirtual() ? VIRTUAL_SPIN_NANOS : platformNanos)
        : 0;
  }

  /** Says whether a waiter should go on spinning rather than park. */
  boolean keepsSpinning(long deadline) {
    return this == SPIN || (this == SPIN_THEN_PARK && !Spin.hasPassed(deadline));
  }

  /** Returns the policy for a thread that has already spun for the lock. */
  WaitPolicy withoutFirstSpin() {
    return parks() ? PARK : SPIN;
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
