package org.bankbench.fine;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.bankbench.support.Backoff;
import org.bankbench.support.Handles;
import org.bankbench.support.Overtaking;
import org.bankbench.support.Padded;
import org.bankbench.support.Spin;
import org.bankbench.support.StackReserve;
import org.jspecify.annotations.Nullable;

/**
 * A balance and its lock in one word: the sign bit, which no balance needs, says "locked". An
 * object and not an array element, which would be checked for range at every access.
 *
 * <p>Unlocking is one store and wakes nobody, so waiters poll, and any newcomer can overtake them.
 * That is bounded. A waiter that is {@linkplain Overtaking overdue} joins a queue, and the first in
 * the queue <em>reserves</em> the word: others then treat it as locked. While the next in the queue
 * wakes up there is no reservation, so a long queue does not stop the running threads.
 */
sealed class LockableBalance extends Padded permits VersionedBalance {
  private static final long LOCKED = Long.MIN_VALUE;
  private static final VarHandle WORD = Handles.field(MethodHandles.lookup(), "word", long.class);
  private static final VarHandle OVERDUE =
      Handles.field(MethodHandles.lookup(), "overdue", Lock.class);

  /** A locked word is written only by the thread that locked it; an unlocked one only by CAS. */
  private volatile long word;

  /** Written by the holder of {@code overdue}. Only fairness rests on it, and not exclusion. */
  private volatile boolean reserved;

  /** The queue, as a fair lock. Set once, by the first thread to be overdue. */
  private volatile @Nullable Lock overdue;

  /** Returns the balance if the caller may change it now, and otherwise a negative number. */
  long peek() {
    return reserved ? LOCKED : word;
  }

  /** Returns the balance if the word is unlocked, reserved or not, and else a negative number. */
  long tryRead() {
    return word;
  }

  /** Replaces a balance that {@link #peek} returned. */
  boolean compareAndSet(long balance, long update) {
    return WORD.compareAndSet(this, balance, update);
  }

  /** Locks the word if it still holds a balance that {@link #peek} returned. */
  boolean tryLock(long balance) {
    return compareAndSet(balance, balance | LOCKED);
  }

  /** Locks the word and returns its balance. */
  long lock() {
    long balance = peek();
    return balance >= 0 && tryLock(balance) ? balance : lockContended();
  }

  long lockedBalance() {
    return word & ~LOCKED;
  }

  /** Changes the balance and keeps the lock. No other thread uses a locked word's balance. */
  void setLockedBalance(long balance) {
    WORD.setRelease(this, balance | LOCKED);
  }

  /**
   * A release store is enough, and saves a fence: until it is visible the word still looks locked,
   * so nobody can read the old balance.
   */
  void unlock(long balance) {
    WORD.setRelease(this, balance);
  }

  /** Returns the balance once the word is unlocked. Writes nothing unless it is overdue. */
  long read() {
    long balance = word;
    return balance >= 0 ? balance : readContended();
  }

  private long readContended() {
    long deadline = Spin.deadlineIn(Overtaking.LIMIT_NANOS);
    for (int round = 0; isInTime(round, deadline); round = Backoff.pause(round)) {
      long balance = word;
      if (balance >= 0) {
        return balance;
      }
    }
    StackReserve.ensure();
    long balance = lockOverdue();
    unlock(balance);
    return balance;
  }

  private long lockContended() {
    long deadline = Spin.deadlineIn(Overtaking.LIMIT_NANOS);
    for (int round = 0; isInTime(round, deadline); round = Backoff.pause(round)) {
      long balance = peek();
      if (balance >= 0 && tryLock(balance)) {
        return balance;
      }
    }
    return lockOverdue();
  }

  /** While a thread spins, the deadline cannot have passed, so the clock is not read. */
  private static boolean isInTime(int round, long deadline) {
    return Backoff.isSpinning(round) || !Spin.hasPassed(deadline);
  }

  private long lockOverdue() {
    Lock queue;
    while ((queue = overdue) == null) {
      OVERDUE.compareAndSet(this, null, new ReentrantLock(true));
    }
    queue.lock();
    try {
      reserved = true;
      long balance;
      // Short sleeps: the account stands idle from its release until this thread looks again.
      for (int round = 0; (balance = word) < 0 || !tryLock(balance); ) {
        round = Backoff.pauseBriefly(round);
      }
      return balance;
    } finally {
      reserved = false;
      queue.unlock();
    }
  }
}
