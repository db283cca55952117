package org.bankbench.tm;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Tl2Engine} and {@link TwoPhaseLockingEngine} share: each cell's version is also its
 * lock.
 *
 * <p>Invariants: a value changes only while its cell is locked, and then the cell is unlocked with
 * a higher version. So a value loaded between two equal, unlocked readings of the version is a
 * committed one. A writer locks the cell, then checks that no other transaction holds the serial
 * lock, and only then stores.
 */
abstract class CellLockEngine<T extends Transaction> extends Engine<T> {
  @Override
  final void awaitEarlierWriters(Transaction tx, TmCell cell) {
    awaitUnlocked(tx, cell);
  }

  @Override
  boolean acquire(Transaction tx, TmCell cell) {
    tx.log().makeRoom();
    for (int round = 0; SerialLock.blocks(tx) || !tryAcquire(tx, cell); ) {
      round = serialLock.pause(tx, round);
    }
    return true;
  }

  /** Rolls back an attempt that has used its cells in place. */
  @Override
  void rollBack(T tx) {
    tx.log().undo();
    tx.log().release(clock.getVolatile());
  }

  @Override
  final long beginRead(TmCell cell) {
    return cell.version;
  }

  @Override
  final boolean endRead(TmCell cell, long stamp) {
    VarHandle.acquireFence();
    return !isLocked(stamp) && cell.version == stamp;
  }

  @Override
  final boolean tryReplace(
      Transaction tx,
      TmCell cell,
      long oldBits,
      @Nullable Object oldRef,
      long newBits,
      @Nullable Object newRef) {
    long version = cell.version;
    if (isLocked(version) || !cell.compareAndSetVersion(version, tx.lockWord)) {
      return false;
    }
    try {
      if (SerialLock.blocks(tx) || cell.waiters != null || !cell.holds(oldBits, oldRef)) {
        return false;
      }
      beforeReplace(cell);
      version = Math.max(version, clock.getVolatile()) + TICK;
      VarHandle.storeStoreFence(); // Whoever sees the value also sees the lock.
      cell.writer = tx.lockWord;
      cell.store(newBits, newRef);
      return true;
    } finally {
      cell.setVersionRelease(version);
    }
  }

  /**
   * Locks and logs a cell for use in place, unless another holds it or the serial lock. It also
   * fails if the log has no room.
   */
  static boolean tryAcquire(Transaction tx, TmCell cell) {
    TransactionLog log = tx.log();
    long version = cell.version;
    if (isLocked(version) || !log.hasRoom()) {
      return false;
    }
    int size = log.prepare(cell, version);
    if (!cell.compareAndSetVersion(version, tx.lockWord)) {
      return false;
    }
    boolean acquired = false;
    try {
      if (!SerialLock.blocks(tx)) {
        VarHandle.storeStoreFence(); // Whoever sees a value stored later also sees the lock.
        log.growTo(size);
        acquired = true;
      }
    } finally {
      if (!acquired) {
        cell.version = version; // No call: the stack may have run out.
      }
    }
    return acquired;
  }

  /** Called when {@link #tryReplace} has locked a cell, and is sure to store there. */
  void beforeReplace(TmCell cell) {}

  /** Waits until the cell is unlocked, and returns its version. */
  final long awaitUnlocked(Transaction tx, TmCell cell) {
    for (int round = 0; ; round = serialLock.pause(tx, round)) {
      long version = cell.version;
      if (!isLocked(version)) {
        return version;
      }
    }
  }
}
