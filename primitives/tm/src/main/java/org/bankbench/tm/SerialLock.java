package org.bankbench.tm;

import java.util.concurrent.locks.ReentrantLock;
import org.bankbench.support.Backoff;
import org.bankbench.support.Overtaking;
import org.bankbench.support.PaddedLong;
import org.bankbench.support.Spin;
import org.bankbench.support.StackReserve;
import org.jspecify.annotations.Nullable;

/**
 * What keeps transactions from starving: a global lock that stops all other writers, and a
 * first-come, first-served queue for it. Only the first in the queue may acquire the lock. It keeps
 * its place, with or without the lock, until it ends.
 *
 * <p>A serial attempt acquires the lock at once. Any other transaction that has to wait escalates:
 *
 * <ol>
 *   <li>It spins for a moment, which is enough for a short commit.
 *   <li>It queues. Only serial attempts that queued earlier can now get ahead of it.
 *   <li>If it still waits after a millisecond in first place (see {@link Overtaking}), short
 *       transactions may be overtaking it, and it acquires the lock.
 * </ol>
 *
 * <p>Nobody queues while holding a cell or the clock, so the first in the queue waits only for
 * threads that can finish. While free, the lock costs a writer one load of a line that rarely
 * changes.
 */
final class SerialLock {
  private static final long FREE = 0;

  /** {@link #FREE}, or the lock word of the holder. Written by the first in the queue. */
  final PaddedLong owner = PaddedLong.zero();

  /** Held by the first in the queue. */
  private final ReentrantLock queue = new ReentrantLock(true);

  /**
   * The error that left locks behind, so that waiting is of no use. See {@link TransactionRunner}.
   */
  volatile @Nullable Throwable failure;

  /**
   * Says whether another transaction holds the lock. A writer asks after it has locked what it will
   * write, and the holder looks at those locks after it has acquired this one, so one of them sees
   * the other.
   */
  static boolean blocks(TransactionState tx) {
    long holder = tx.serialOwner.getVolatile();
    return holder != FREE && holder != tx.lockWord;
  }

  /** As {@link #blocks}, with no branch: the result is 0 for false. */
  static long blocker(TransactionState tx) {
    long holder = tx.serialOwner.getVolatile();
    return Math.min(holder, holder ^ tx.lockWord); // Neither is negative.
  }

  /** As {@link Backoff#pauseBriefly}, with a bound on overtaking. The caller must hold no cell. */
  int pause(Transaction tx, int round) {
    if (!Backoff.isSpinning(round)) {
      checkUsable();
      if (!tx.isFirstInQueue) {
        awaitFirstPlace(tx);
        return 0;
      }
      if (Spin.hasPassed(tx.firstInQueueSince + Overtaking.LIMIT_NANOS)) {
        acquire(tx);
      }
    }
    // Only the first in the queue gets as far as sleeping, and the rest wait for it.
    return Backoff.pauseBriefly(round);
  }

  /** Queues, and acquires the lock. Writers that have found it free may still be at work. */
  void acquire(Transaction tx) {
    if (!tx.isFirstInQueue) {
      awaitFirstPlace(tx);
    }
    owner.compareAndSet(FREE, tx.lockWord); // Not a release store: later loads must come after it.
  }

  /** Frees the lock and leaves the queue, if this transaction is first in it. */
  void release(TransactionState tx) {
    if (tx.isFirstInQueue) {
      owner.setRelease(FREE);
      tx.isFirstInQueue = false;
      queue.unlock();
    }
  }

  void checkUsable() {
    if (failure != null) {
      throw new IllegalStateException("an error in a commit has left this memory locked", failure);
    }
  }

  private void awaitFirstPlace(Transaction tx) {
    checkUsable();
    StackReserve.ensure(); // A body may have used up what was reserved for its transaction.
    // The queue would park at once, and most waits are shorter than waking up takes.
    for (int round = 0;
        queue.hasQueuedThreads() || !queue.tryLock();
        round = Backoff.pause(round)) {
      if (!Backoff.isSpinning(round)) {
        queue.lock();
        break;
      }
    }
    tx.isFirstInQueue = tx.needsReset = true;
    tx.firstInQueueSince = System.nanoTime();
    checkUsable(); // Throwing ends the transaction, which lets the next in the queue throw too.
  }
}
