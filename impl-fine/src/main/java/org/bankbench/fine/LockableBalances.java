package org.bankbench.fine;

import java.util.concurrent.locks.Lock;
import org.bankbench.support.Backoff;
import org.bankbench.support.Overtaking;
import org.bankbench.support.Spin;
import org.bankbench.support.StackReserve;

/**
 * A balance and its lock in one <em>word</em>: the sign bit, which no balance needs, says "locked".
 * A locked word is written only by the thread that locked it, and an unlocked one only by CAS.
 *
 * <p>The algorithm is here, and the words are in the {@link Layout}s. An object holds one account
 * or all of a bank's, so each call names its account by the index that it has in the bank.
 *
 * <p>Unlocking is one store and wakes nobody, so waiters poll, and any newcomer can overtake them.
 * That is bounded. A waiter that is {@linkplain Overtaking overdue} joins a queue, and the first in
 * the queue <em>reserves</em> the word: others then treat it as locked. While the next in the queue
 * wakes up there is no reservation, so a long queue does not stop the running threads.
 */
interface LockableBalances {
  long LOCKED = Long.MIN_VALUE;

  /** Returns the word, reserved or not. It is negative if it is locked. */
  long getVolatile(int index);

  void setRelease(int index, long word);

  /** Replaces a word that {@link #peek} returned. */
  boolean compareAndSet(int index, long word, long update);

  /** Only fairness rests on a reservation, and not exclusion. */
  boolean isReserved(int index);

  /** Only for the holder of the account's queue, which sets it and then clears it. */
  void setReserved(int index, boolean reserved);

  /** Returns the account's queue, as a fair lock. The first thread to be overdue makes it. */
  Lock queue(int index);

  /** Returns the word if the caller may change it now, and otherwise a negative number. */
  default long peek(int index) {
    return isReserved(index) ? LOCKED : getVolatile(index);
  }

  /**
   * Locks an account if it still holds a word that {@link #peek} returned. The caller must have
   * made sure of the stack to unlock it.
   */
  default boolean tryLock(int index, long word) {
    return compareAndSet(index, word, word | LOCKED);
  }

  /** Locks an account and returns the word that it held. The stack then has room to unlock. */
  default long lock(int index) {
    StackReserve.ensure();
    long word = peek(index);
    return word >= 0 && tryLock(index, word) ? word : lockContended(index);
  }

  /** Returns the word of an account that the caller has locked, without the lock bit. */
  default long lockedWord(int index) {
    return getVolatile(index) & ~LOCKED;
  }

  /** Returns the balance in a word without a lock bit. A layout may keep more in the word. */
  default long balanceIn(long word) {
    return word;
  }

  /** For the holder of the lock: returns the word that is to follow, with a new balance. */
  default long nextWord(int index, long word, long balance) {
    return balance;
  }

  /** Changes the balance and keeps the lock. No other thread uses a locked word's balance. */
  default void setLockedBalance(int index, long balance) {
    setRelease(index, nextWord(index, lockedWord(index), balance) | LOCKED);
  }

  /**
   * A release store is enough, and saves a fence: until it is visible the word still looks locked,
   * so nobody can read the old balance.
   */
  default void unlock(int index, long word) {
    setRelease(index, word);
  }

  /** Returns the word once it is unlocked. Writes nothing unless it is overdue. */
  default long read(int index) {
    long word = getVolatile(index);
    return word >= 0 ? word : readContended(index);
  }

  private long readContended(int index) {
    long deadline = Spin.deadlineIn(Overtaking.LIMIT_NANOS);
    for (int round = 0; isInTime(round, deadline); round = Backoff.pause(round)) {
      long word = getVolatile(index);
      if (word >= 0) {
        return word;
      }
    }
    StackReserve.ensure();
    long word = lockOverdue(index);
    unlock(index, word);
    return word;
  }

  private long lockContended(int index) {
    long deadline = Spin.deadlineIn(Overtaking.LIMIT_NANOS);
    for (int round = 0; isInTime(round, deadline); round = Backoff.pause(round)) {
      long word = peek(index);
      if (word >= 0 && tryLock(index, word)) {
        return word;
      }
    }
    return lockOverdue(index);
  }

  /** While a thread spins, the deadline cannot have passed, so the clock is not read. */
  private static boolean isInTime(int round, long deadline) {
    return Backoff.isSpinning(round) || !Spin.hasPassed(deadline);
  }

  private long lockOverdue(int index) {
    Lock queue = queue(index);
    queue.lock();
    try {
      setReserved(index, true);
      long word;
      // Short sleeps: the account stands idle from its release until this thread looks again.
      for (int round = 0; (word = getVolatile(index)) < 0 || !tryLock(index, word); ) {
        round = Backoff.pauseBriefly(round);
      }
      return word;
    } finally {
      setReserved(index, false);
      queue.unlock();
    }
  }
}
