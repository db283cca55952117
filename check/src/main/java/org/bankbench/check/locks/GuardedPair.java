package org.bankbench.check.locks;

import org.bankbench.check.hardware.Outcomes;

/** The data of {@link LockSchedules}. Threads are held up in here as they are in the lock. */
final class GuardedPair {
  /** They lie on cache lines of their own, or the lock's word would guard them by accident. */
  private static final int AT = 16;

  private final long[] count = new long[2 * AT];
  private final long[] copy = new long[2 * AT];

  /** One thread's critical section. */
  final class Section implements Runnable {
    private final int thread;
    private final Outcomes outcomes;
    long seen;

    Section(int thread, Outcomes outcomes) {
      this.thread = thread;
      this.outcomes = outcomes;
    }

    @Override
    public void run() {
      seen = count[AT];
      if (copy[AT] != seen) {
        outcomes.sawImpossible(
            thread, "a section ran while another had raised count but not yet copy");
      }
      count[AT] = seen + 1;
      copy[AT] = seen + 1;
    }
  }

  long count() {
    return count[AT];
  }
}
