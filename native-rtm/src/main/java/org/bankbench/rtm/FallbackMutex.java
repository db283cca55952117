package org.bankbench.rtm;

import java.util.concurrent.locks.AbstractQueuedLongSynchronizer;
import org.bankbench.support.Overtaking;
import org.bankbench.support.Spin;

/**
 * A reentrant lock that is unfair, like the JDK's, until the first thread in its queue is
 * {@linkplain Overtaking overdue}. That thread checks the time whenever a release wakes it and it
 * still loses the lock. Once it is overdue, newcomers queue behind it.
 */
@SuppressWarnings("serial") // Never serialized.
final class FallbackMutex extends AbstractQueuedLongSynchronizer {
  private static final long FREE = 0;
  private static final long HELD = 1;

  // Written by the first in the queue. Only fairness rests on them, and not exclusion.
  private volatile boolean firstIsOverdue;
  private volatile long firstSince = System.nanoTime();

  /** Only the holder touches it. */
  private long reentries;

  void lock() {
    if (isHeldExclusively()) {
      reentries++;
    } else if (firstIsOverdue || !tryTake()) {
      acquire(System.nanoTime());
    }
  }

  /** Throws {@link IllegalMonitorStateException} if the caller does not hold the lock. */
  void unlock() {
    if (!isHeldExclusively()) {
      throw new IllegalMonitorStateException("the current thread does not hold the lock");
    }
    if (reentries > 0) {
      reentries--;
    } else {
      release(0);
    }
  }

  boolean isHeldExactlyOnce() {
    return isHeldExclusively() && reentries == 0;
  }

  @Override
  protected boolean isHeldExclusively() {
    return getExclusiveOwnerThread() == Thread.currentThread();
  }

  /** The argument is the time at which the caller began to wait. */
  @Override
  protected boolean tryAcquire(long arrival) {
    if (hasQueuedPredecessors()) {
      return !firstIsOverdue && tryTake();
    }
    if (tryTake()) {
      firstSince = System.nanoTime();
      firstIsOverdue = false;
      return true;
    }
    if (Spin.hasPassed(Overtaking.deadline(arrival, firstSince))) {
      firstIsOverdue = true;
    }
    return false;
  }

  @Override
  protected boolean tryRelease(long unused) {
    setExclusiveOwnerThread(null);
    setState(FREE);
    return true;
  }

  private boolean tryTake() {
    if (!compareAndSetState(FREE, HELD)) {
      return false;
    }
    setExclusiveOwnerThread(Thread.currentThread());
    return true;
  }
}
