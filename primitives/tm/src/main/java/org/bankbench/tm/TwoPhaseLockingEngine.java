package org.bankbench.tm;

import org.bankbench.support.Spin;

/**
 * Two-phase locking: an attempt locks each cell when it first touches it, writes in place, and
 * unlocks everything at its end. The log keeps the old values for undo. There is no clock, and
 * nothing to validate: a transfer is two compare-and-sets and a few stores.
 *
 * <p>Invariant: an attempt holds every cell that it has used, so it sees a state that exists. It
 * takes effect when it has taken its last lock. Cells are locked in any order, so an attempt that
 * holds one waits only briefly for another, and then rolls back: there is no deadlock. Blocking,
 * and free of starvation: a transaction that keeps losing queues at the {@link SerialLock}.
 *
 * <p>The locks are exclusive, so two transactions conflict even if both only read a cell.
 *
 * <p>Ramalhete, Correia and Felber's 2PLSF (PPoPP 2023) is the model. It has shared read locks, and
 * orders the losers of conflicts by timestamps where this engine has the serial lock's queue.
 */
final class TwoPhaseLockingEngine extends CellLockEngine<TwoPhaseTransaction> {
  // An attempt that holds cells waits for another about as long as a restart would take.
  private static final int LOOKS = 4;
  private static final long NANOS_BETWEEN_LOOKS = 100;

  /** An attempt with so many cells has more to lose than a typical rival. */
  private static final int MANY_CELLS = 8;

  @Override
  TwoPhaseTransaction newTransaction() {
    return new TwoPhaseTransaction();
  }

  @Override
  void begin(TwoPhaseTransaction tx) {
    if (tx.isStarving()) {
      serialLock.acquire(tx);
      tx.open(this, Transaction.SERIAL);
    } else {
      tx.open(this, Transaction.CONCURRENT);
    }
  }

  @Override
  boolean commit(TwoPhaseTransaction tx) {
    tx.log().release();
    return true;
  }

  /** A concurrent attempt calls {@link #tryAcquire} itself, and comes here only if that fails. */
  @Override
  boolean acquire(Transaction tx, TmCell cell) {
    if (tx.kind == Transaction.SERIAL || tx.log().size() == 0) {
      // No deadlock: rivals of a serial attempt roll back, and one with no cells blocks nobody.
      return super.acquire(tx, cell);
    }
    // Of two attempts that wait for each other, one should outlast the other.
    boolean outlasts = tx.log().size() >= MANY_CELLS || tx.lockWord > cell.version;
    for (int looks = outlasts ? 4 * LOOKS : LOOKS; looks > 0 && !SerialLock.blocks(tx); looks--) {
      Spin.forNanos(NANOS_BETWEEN_LOOKS);
      if (tryAcquire(tx, cell)) {
        return true;
      }
    }
    ((TwoPhaseTransaction) tx).conflictingCell = cell;
    return fail(tx, TmEvent.ABORT_LOCKED);
  }

  /** Starting again while the cell that stopped the last attempt is held would only fail again. */
  @Override
  void backOff(TwoPhaseTransaction tx, int failures) {
    super.backOff(tx, failures);
    TmCell conflictingCell = tx.conflictingCell;
    if (conflictingCell != null) {
      tx.conflictingCell = null;
      awaitUnlocked(tx, conflictingCell);
    }
  }
}
