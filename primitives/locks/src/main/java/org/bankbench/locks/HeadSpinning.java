package org.bankbench.locks;

import java.util.concurrent.ThreadLocalRandom;
import org.bankbench.support.Padded;
import org.bankbench.support.Spin;

/**
 * How the heads of a {@link NumaMcsLock}'s queues spin for its flag. All of it is about speed, so
 * its fields are read and written without care: a stale value costs only time.
 *
 * <p>Each look at the flag takes its cache line from the holder. While one thread locks again and
 * again from its own cache, a head does best to stay away, and backs off exponentially (Anderson,
 * 1990). While threads do other work between sections, the lock would stand idle meanwhile. So a
 * head that has backed off counts how often one thread took the lock meanwhile. If that is seldom
 * time after time, heads poll eagerly, and only now and then try backing off again.
 *
 * <p>As in the hierarchical back-off lock (Radović and Hagersten, 2003), a head also gives way for
 * a while to the node whose queue is being served, so that the data stays there.
 */
final class HeadSpinning extends Padded {
  private static final long FIRST_BACKOFF_NANOS = 250;
  private static final long LONGEST_BACKOFF_NANOS = 8_000;

  /** Handing the lock from core to core takes about this long at best. */
  private static final long HAND_OVER_NANOS = 100;

  private static final int WASTED_UNTIL_EAGER = 16;
  private static final int EAGER_TURNS_PER_TRIAL = 1_024;
  private static final int POLLS_BETWEEN_CLOCK_READINGS = 8;
  private static final long GIVING_WAY_NANOS = 1_000;

  private final NumaMcsLock lock;
  private final WaitPolicy policy;
  private final SpinHistory history = new SpinHistory();
  private int wastedInARow;
  private int servedNode;

  HeadSpinning(NumaMcsLock lock, WaitPolicy policy) {
    this.lock = lock;
    this.policy = policy;
  }

  /** Waits, for no longer than a spin, while threads of the node that is being served queue. */
  void giveWay(int node, AbortableQueue[] queues, WaitLimit limit) {
    int served = servedNode;
    if (served == node) {
      return;
    }
    long deadline = policy.spinDeadline();
    while (!queues[served].isEmpty()
        && policy.parks()
        && policy.keepsSpinning(deadline)
        && !limit.isReached()) {
      Spin.forNanos(GIVING_WAY_NANOS);
    }
    servedNode = node;
  }

  /**
   * Says whether the next head is to poll, in place of backing off. A virtual one never does: the
   * lock may have stood still because its holder needs this very carrier.
   */
  boolean isEager() {
    return wastedInARow >= WASTED_UNTIL_EAGER
        && !Thread.currentThread().isVirtual()
        && ThreadLocalRandom.current().nextInt(EAGER_TURNS_PER_TRIAL) != 0;
  }

  /** Tries the flag at least once, and reads no clock. */
  boolean tryBriefly(boolean eager) {
    return eager ? poll() : lock.isFree() && lock.tryFlag();
  }

  /** Returns false when it is time to sleep or to give up. */
  boolean spinForFlag(boolean eager, long overdue, WaitLimit limit) {
    long deadline = Spin.deadlineIn(history.worthwhileNanos());
    int repeats = lock.repeats();
    for (long backoff = FIRST_BACKOFF_NANOS;
        policy.keepsSpinning(deadline) && !Spin.hasPassed(overdue) && !limit.isReached();
        backoff = Math.min(2 * backoff, LONGEST_BACKOFF_NANOS)) {
      if (eager ? poll() : tryAfter(backoff, repeats)) {
        history.recordSuccess();
        return true;
      }
      repeats = lock.repeats(); // Now, while the look at the flag has left its line here.
    }
    history.recordFailure();
    return false;
  }

  private boolean poll() {
    for (int polls = 0; polls < POLLS_BETWEEN_CLOCK_READINGS; polls++) {
      if (lock.tryFlag()) {
        return true;
      }
      Thread.onSpinWait();
    }
    return false;
  }

  private boolean tryAfter(long backoff, int repeatsBefore) {
    Spin.forNanos(backoff);
    if (!tryBriefly(false)) {
      return false;
    }
    boolean wasted = (lock.repeats() - repeatsBefore) * HAND_OVER_NANOS < backoff;
    wastedInARow = wasted ? Math.min(wastedInARow + 1, WASTED_UNTIL_EAGER) : 0;
    return true;
  }
}
