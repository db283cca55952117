package org.bankbench.bench.analysis;

/**
 * Amdahl's law as an experiment: the speed-up that a global lock allows, when the user has set the
 * share of the work that is done inside it.
 */
public final class LockCeiling {
  private LockCeiling() {}

  /** The lock can be held all the time, and no more. */
  public static double ceiling(double share, double threads) {
    return Math.min(threads, 1 / share);
  }

  /** Amdahl's law has the other threads idle during the serial part, so a lock can do better. */
  public static double amdahl(double share, double threads) {
    return threads / (1 + share * (threads - 1));
  }

  /** Says whether a score has a speed-up over one thread, with a core for each thread. */
  public static boolean hasSpeedup(Score score) {
    return score.speedup().exists() && score.baseThreads() == 1 && !score.isOversubscribed();
  }
}
