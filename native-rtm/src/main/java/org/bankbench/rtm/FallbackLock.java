package org.bankbench.rtm;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.bankbench.support.Backoff;
import org.bankbench.support.CapacityHistory;
import org.bankbench.support.Overtaking;
import org.bankbench.support.Spin;
import org.bankbench.support.ThreadCounters;

/**
 * What happens after an abort: count it, wait, and either try again or take a real lock.
 *
 * <p>A {@link FallbackMutex} queues and parks the threads that need the lock. Transactions do not
 * read it, since every waiter writes it. They read {@code holder}, a word off the heap, where C can
 * reach it, and alone in its line. Writing that word aborts them all.
 */
final class FallbackLock {
  private static final VarHandle WORD = JAVA_LONG.varHandle();
  private static final int LINE_BYTES = 128;

  private final FallbackMutex mutex = new FallbackMutex();

  /** A {@code struct fallback}; first comes the holder's id, or 0. Written under {@code mutex}. */
  private final MemorySegment holder = Arena.ofAuto().allocate(LINE_BYTES, LINE_BYTES);

  private final ThreadCounters<RtmEvent> events = new ThreadCounters<>(RtmEvent.class);
  private final CapacityHistory capacity = new CapacityHistory();
  private final RetryPolicy policy;

  FallbackLock(RetryPolicy policy) {
    this.policy = Objects.requireNonNull(policy, "policy");
  }

  /** Returns the address of the holder word, valid while this object is reachable. */
  long holderAddress() {
    return holder.address();
  }

  /** Says whether operations should try the hardware at all. */
  boolean allowsElision() {
    return Rtm.isUsable() && policy.maxAttempts() > 0;
  }

  /** Says whether to take the lock at once, because recent operations were too large. */
  boolean shouldSkipElision() {
    // A nested section must go the way that the enclosing one went.
    return capacity.shouldSkip() && !mutex.isHeldExclusively() && !Rtm.test();
  }

  /** Handles an abort. Returns true when it is time to try again, false to take the lock. */
  boolean prepareRetry(int attempts, int status) {
    events.increment(RtmEvent.ofAbort(status));
    if (!policy.shouldRetry(attempts, status)) {
      if (AbortCause.of(status) == AbortCause.CAPACITY) {
        capacity.recordOverflow();
      }
      return false;
    }
    Backoff.jitter(attempts);
    return awaitFree();
  }

  /**
   * Waits until the lock is free. Attempts would all abort while it is held, and then every thread
   * would take it in turn. Returns false if the wait has made this thread {@linkplain Overtaking
   * overdue}: it then takes the lock, since only that bounds its wait.
   */
  private boolean awaitFree() {
    for (int round = 0; (long) WORD.getAcquire(holder, 0L) != 0; round = Backoff.pause(round)) {
      if (!Backoff.isSpinning(round)) {
        long overdue = Spin.deadlineIn(Overtaking.LIMIT_NANOS);
        // Sleep in the queue. Taking the mutex alone does not write "holder", so it aborts nobody.
        mutex.lock();
        mutex.unlock();
        return !Spin.hasPassed(overdue);
      }
    }
    return true;
  }

  void lock() {
    mutex.lock();
    if (allowsElision()) {
      // A full fence: running transactions must abort before we read what they would write.
      WORD.setVolatile(holder, 0L, Thread.currentThread().threadId());
    }
  }

  /** Throws {@link IllegalMonitorStateException} if the caller does not hold the lock. */
  void unlock() {
    boolean outermost = mutex.isHeldExactlyOnce();
    if (outermost && allowsElision()) {
      WORD.setRelease(holder, 0L, 0L);
    }
    mutex.unlock();
    if (outermost) {
      events.increment(RtmEvent.FALLBACK);
    }
  }

  void countCommit() {
    events.increment(RtmEvent.COMMIT);
    capacity.recordCommit();
  }

  long count(RtmEvent event) {
    return events.sum(event);
  }
}
