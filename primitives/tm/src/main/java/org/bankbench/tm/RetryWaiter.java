package org.bankbench.tm;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;

/**
 * A transaction that has called {@link Transaction#retry}, and waits until a cell that it read has
 * another value.
 *
 * <p>The waiter enters itself in each of those cells, and then reads each at a moment when no
 * writer holds it (under NOrec, the clock). A writer looks for waiters after it has taken its lock.
 * Both steps are volatile on both sides, so the waiter sees the write or the writer sees the
 * waiter. A hardware transaction that finds a waiter aborts in favour of software, which can wake
 * it.
 *
 * <p>A cell's waiters change only under the engine's {@code waitersLock}. A writer takes them all
 * out of the cell; one that finds its values unchanged enters itself again.
 */
final class RetryWaiter {
  static final long NO_LIMIT = Long.MAX_VALUE;

  /** With {@link Map#forEach} this allocates nothing, so a full heap cannot lose a wake-up. */
  private static final BiConsumer<RetryWaiter, Thread> SIGNAL = RetryWaiter::signal;

  private final Engine<?> engine;
  private final Transaction tx;
  private final Thread thread = Thread.currentThread();
  private final long start = System.nanoTime();

  /** Cleared by the waiter before it enters itself, and set by writers. */
  private volatile boolean signalled;

  /** The time from the start of the first wait to the end of the last. */
  private long waitedNanos;

  RetryWaiter(Engine<?> engine, Transaction tx) {
    this.engine = engine;
    this.tx = tx;
  }

  /** Wakes the waiters of the cells that a commit has written. */
  static void wake(Engine<?> engine, TransactionLog log) {
    for (LogEntry entry = log.first; log.has(entry); entry = entry.next) {
      if (entry.written && entry.cell.waiters != null) {
        Map<RetryWaiter, Thread> waiters;
        synchronized (engine.waitersLock) {
          waiters = entry.cell.waiters;
          entry.cell.waiters = null;
        }
        if (waiters != null) {
          waiters.forEach(SIGNAL);
        }
      }
    }
  }

  /** Wakes every waiter, so that it finds that the memory has failed. */
  static void wakeAll(Engine<?> engine) {
    synchronized (engine.waitersLock) {
      engine.allWaiters.forEach(SIGNAL);
    }
  }

  long waitedNanos() {
    return waitedNanos;
  }

  boolean isSignalled() {
    return signalled;
  }

  /** Waits until a value in the log is out of date, or all waits add up to {@code limitNanos}. */
  void awaitChange(long limitNanos) {
    engine.countWaiters(1);
    try {
      while (nanosLeft(limitNanos) > 0) {
        if (thread.isInterrupted()) {
          throw new RetryInterruptedException();
        }
        if (!enter() && limitNanos == NO_LIMIT) {
          throw new IllegalStateException("retry() would wait for ever: no cell was read");
        }
        engine.serialLock.checkUsable();
        if (hasChanged()) {
          break;
        }
        park(limitNanos);
      }
    } finally {
      leave();
      engine.countWaiters(-1);
    }
    waitedNanos = System.nanoTime() - start;
  }

  /** Enters this waiter in every cell that was read, and says whether there is one. */
  boolean enter() {
    signalled = false;
    boolean entered = false;
    synchronized (engine.waitersLock) {
      engine.allWaiters.put(this, thread);
      for (LogEntry entry = tx.log().first; tx.log().has(entry); entry = entry.next) {
        if (entry.read) {
          Map<RetryWaiter, Thread> waiters = entry.cell.waiters;
          if (waiters == null) {
            waiters = new LinkedHashMap<>(2);
          }
          waiters.put(this, thread);
          entry.cell.waiters = waiters; // Always, since the checks must follow a volatile store.
          entered = true;
        }
      }
    }
    return entered;
  }

  boolean hasChanged() {
    boolean changed = false;
    for (LogEntry entry = tx.log().first; tx.log().has(entry) && !changed; entry = entry.next) {
      changed = entry.read && hasChanged(entry);
    }
    engine.serialLock.release(tx);
    return changed;
  }

  private static void signal(RetryWaiter waiter, Thread thread) {
    waiter.signalled = true;
    LockSupport.unpark(thread);
  }

  private boolean hasChanged(LogEntry entry) {
    for (int round = 0; ; round = engine.serialLock.pause(tx, round)) {
      long stamp = engine.beginRead(entry.cell);
      boolean current = entry.isCurrent();
      if (engine.endRead(entry.cell, stamp)) {
        return !current;
      }
    }
  }

  private void park(long limitNanos) {
    while (!signalled && !thread.isInterrupted() && nanosLeft(limitNanos) > 0) {
      if (limitNanos == NO_LIMIT) {
        LockSupport.park(this);
      } else {
        LockSupport.parkNanos(this, nanosLeft(limitNanos));
      }
    }
  }

  private void leave() {
    synchronized (engine.waitersLock) {
      engine.allWaiters.remove(this);
      for (LogEntry entry = tx.log().first; tx.log().has(entry); entry = entry.next) {
        Map<RetryWaiter, Thread> waiters = entry.cell.waiters;
        if (waiters != null && waiters.remove(this) != null && waiters.isEmpty()) {
          entry.cell.waiters = null;
        }
      }
    }
  }

  private long nanosLeft(long limitNanos) {
    return limitNanos - (System.nanoTime() - start);
  }
}
