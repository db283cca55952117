package org.bankbench.rtm;

/**
 * How often an operation tries the hardware before it takes its fallback.
 *
 * <p>A conflict or a held fallback lock is soon over, so such aborts may use every attempt. An
 * abort for capacity, or with no stated cause, mostly comes from the code itself and would come
 * again: it is retried only if it was the first abort, in case an interrupt or a crowded cache was
 * to blame, or if the processor says that a retry may help.
 *
 * @param maxAttempts the most transactions that are started for one piece of work; 0 always takes
 *     the fallback
 */
public record RetryPolicy(int maxAttempts) {
  /** Ten attempts, as in Koval's "Hardware transactional memory in Java" (JPoint 2018). */
  public static final RetryPolicy DEFAULT = new RetryPolicy(10);

  /** Throws {@link IllegalArgumentException} if {@code maxAttempts} is negative. */
  public RetryPolicy {
    if (maxAttempts < 0) {
      throw new IllegalArgumentException("attempts cannot be negative: " + maxAttempts);
    }
  }

  /**
   * Says whether to try again after {@code attempts} have aborted, the last with {@code status}.
   */
  public boolean shouldRetry(int attempts, int status) {
    return attempts < maxAttempts
        && switch (AbortCause.of(status)) {
          case CONFLICT -> true;
          case EXPLICIT -> AbortCause.code(status) == Downcalls.ABORT_LOCK_HELD;
          case CAPACITY, OTHER -> attempts == 1 || AbortCause.retryMayHelp(status);
          case DEBUG -> false;
        };
  }
}
