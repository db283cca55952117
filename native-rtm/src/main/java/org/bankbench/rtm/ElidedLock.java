package org.bankbench.rtm;

import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.bankbench.support.StackReserve;
import org.jspecify.annotations.Nullable;

/**
 * A reentrant lock whose critical sections run side by side, as hardware transactions, for as long
 * as they touch different cache lines.
 *
 * <p>It behaves as a lock does. A body takes effect exactly once; one that throws keeps the writes
 * it made; one that the hardware cannot run (too large, does I/O, blocks, fills in a stack trace)
 * runs under a real lock, as every body does without usable RTM. Sections nest, and may be on
 * different locks. Blocking, and unfair within a bound: after about a millisecond, the first thread
 * that waits for the real lock is overtaken no more.
 *
 * <p>After a few sections in a row that are too large for the hardware, up to 256 take the real
 * lock without trying. A stack overflow leaves the lock usable: a section is not entered unless the
 * stack has room for leaving it.
 *
 * <p>Source: Rajwar and Goodman, "Speculative lock elision" (MICRO 2001), done in software with
 * RTM.
 */
public final class ElidedLock {
  /*
   * Both paths leave lock() by the same branch: after taking the fallback lock, the thread calls
   * enter() once more, and C answers STARTED on seeing who holds it. Both leave the body by the same
   * call to exit(), and C works out what to end. So the JIT compiler has seen every instruction that
   * a transaction needs, even if no transaction has committed yet.
   */

  private final FallbackLock fallback;
  private final long holderAddress;
  private final boolean elide;

  /** Makes a lock with {@link RetryPolicy#DEFAULT}. */
  public ElidedLock() {
    this(RetryPolicy.DEFAULT);
  }

  /** Makes a lock whose sections try the hardware as often as {@code policy} allows. */
  public ElidedLock(RetryPolicy policy) {
    fallback = new FallbackLock(policy);
    holderAddress = fallback.holderAddress();
    elide = fallback.allowsElision();
  }

  /** Runs {@code body} as one critical section. */
  public void atomic(Runnable body) {
    lock();
    try {
      body.run();
    } finally {
      unlock();
    }
  }

  /** Runs {@code body} as one critical section and returns its result. */
  public <T extends @Nullable Object> T atomic(Supplier<T> body) {
    lock();
    try {
      return body.get();
    } finally {
      unlock();
    }
  }

  /** As {@link #atomic(Supplier)}, without boxing. */
  public long atomicLong(LongSupplier body) {
    lock();
    try {
      return body.getAsLong();
    } finally {
      unlock();
    }
  }

  /** Enters a critical section. Call {@link #unlock()} in a {@code finally} block. */
  public void lock() {
    StackReserve.ensure();
    if (!elide) {
      fallback.lock();
      return;
    }
    if (fallback.shouldSkipElision()) {
      fallback.lock();
    }
    long self = Thread.currentThread().threadId();
    int status;
    for (int attempts = 1; (status = Downcalls.enter(holderAddress, self)) != Rtm.STARTED; ) {
      if (!fallback.prepareRetry(attempts++, status)) {
        fallback.lock();
      }
    }
  }

  /**
   * Leaves a critical section.
   *
   * @throws IllegalMonitorStateException if this thread is not inside a section of this lock
   */
  public void unlock() {
    int outcome =
        elide
            ? Downcalls.exit(holderAddress, Thread.currentThread().threadId())
            : Downcalls.NOT_ELIDED;
    // These uses of "fallback" also keep its off-heap word alive for the whole section.
    if (outcome == Downcalls.COMMITTED) {
      fallback.countCommit();
    } else if (outcome == Downcalls.NOT_ELIDED) {
      fallback.unlock();
    }
  }

  /**
   * Returns how often an event has happened on this lock, exactly if no section is running. Only
   * outermost sections count.
   */
  public long count(RtmEvent event) {
    return fallback.count(event);
  }
}
