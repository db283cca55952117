package org.bankbench.tm;

import org.jspecify.annotations.Nullable;

/** A transaction of {@link TwoPhaseLockingEngine}: the first use of a cell locks it. */
final class TwoPhaseTransaction extends Transaction {
  /** The cell that made the last attempt fail. */
  @Nullable TmCell conflictingCell;

  @Override
  void beforeRead(TmCell cell) {
    if (!isConcurrentOn(cell)) {
      super.beforeRead(cell);
    } else if (!CellLockEngine.tryAcquire(this, cell) && cell.version != lockWord) {
      if (size() >= MAX_LOGGED_READS) {
        throw restartSerially();
      }
      lock(cell);
    }
  }

  @Override
  void lockForWriting(TmCell cell) {
    if (isConcurrentOn(cell)) {
      lock(cell);
    } else {
      super.lockForWriting(cell);
    }
  }

  private void lock(TmCell cell) {
    makeRoom();
    if (!CellLockEngine.tryAcquire(this, cell)) {
      acquire(cell);
    }
  }
}
