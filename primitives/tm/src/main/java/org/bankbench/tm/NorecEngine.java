package org.bankbench.tm;

import java.lang.invoke.VarHandle;
import org.bankbench.support.StackReserve;
import org.jspecify.annotations.Nullable;

/**
 * NOrec: no ownership records, only a clock that is also a sequence lock. An attempt remembers the
 * values that it read, and compares them with memory again when the clock has moved. A writer locks
 * the clock, stores its values and unlocks it one tick later.
 *
 * <p>Invariant: cells change only while the clock is locked, so values read between two equal,
 * unlocked readings of it belong together. A writer takes effect while it holds the clock, a reader
 * at its last read or before. Blocking, but free of livelock: an attempt fails only because another
 * committed. All writers share the clock's cache line, which is what limits its scaling.
 *
 * <p>Source: Dalessandro, Spear and Scott, "NOrec: streamlining STM by abolishing ownership
 * records" (PPoPP 2010). There, one busy writer stops every long reader, related or not: the clock
 * moves again before the reader has compared its values. Hence the first two departures:
 *
 * <ul>
 *   <li>Before a writer stores in a cell, it gives it a version above the clock. A cell no newer
 *       than the snapshot belongs to it, however far the clock has moved.
 *   <li>A writer compares its values after it has locked the clock, not before.
 *   <li>A starving transaction acquires the {@link SerialLock}, and locks the clock at its first
 *       write.
 * </ul>
 */
class NorecEngine extends Engine<NorecTransaction> {
  @Override
  NorecTransaction newTransaction() {
    return new NorecTransaction();
  }

  @Override
  void begin(NorecTransaction tx) {
    if (tx.isStarving()) {
      serialLock.acquire(tx);
      // The tick fails the compare-and-set of any writer that found the serial lock free.
      lock(tx);
      unlock(tx);
      tx.open(this, Transaction.SERIAL);
    } else {
      tx.snapshot = time();
      tx.open(this, Transaction.CONCURRENT);
    }
  }

  /** Loads an entry, consistently with all earlier reads, or returns false. */
  boolean read(NorecTransaction tx, LogEntry entry) {
    while (true) {
      entry.load();
      if (entry.cell.version <= tx.snapshot || clock.getVolatile() == tx.snapshot) {
        return true;
      }
      if (!revalidate(tx)) {
        return false;
      }
    }
  }

  @Override
  void awaitEarlierWriters(Transaction tx, TmCell cell) {}

  @Override
  final boolean acquire(Transaction serial, TmCell cell) {
    var tx = (NorecTransaction) serial;
    if (tx.lockedClock == 0) {
      StackReserve.ensure(); // The body may have used up the transaction's reserve.
      lock(tx);
    }
    tx.log().acquire(cell, tx.lockWord);
    return true;
  }

  @Override
  boolean commit(NorecTransaction tx) {
    if (tx.kind != Transaction.CONCURRENT) {
      release(tx);
      return true;
    }
    return !tx.hasWrites() || commitWrites(tx);
  }

  @Override
  void rollBack(NorecTransaction tx) {
    if (tx.kind != Transaction.CONCURRENT) {
      tx.log().undo();
      release(tx);
    } else if (tx.lockedClock != 0) {
      unlock(tx);
    }
  }

  @Override
  final long beginRead(TmCell cell) {
    return clock.getVolatile();
  }

  @Override
  boolean endRead(TmCell cell, long stamp) {
    VarHandle.acquireFence();
    return !isLocked(stamp) && (cell.version <= stamp || clock.getVolatile() == stamp);
  }

  @Override
  boolean tryReplace(
      Transaction idle,
      TmCell cell,
      long oldBits,
      @Nullable Object oldRef,
      long newBits,
      @Nullable Object newRef) {
    var tx = (NorecTransaction) idle;
    if (!tryLock(tx)) {
      return false;
    }
    try {
      if (cell.waiters != null || !cell.holds(oldBits, oldRef)) {
        return false;
      }
      cell.setVersionRelease(time() + TICK);
      VarHandle.storeStoreFence(); // Whoever sees the value also sees its version.
      cell.store(newBits, newRef);
      return true;
    } finally {
      unlock(tx);
    }
  }

  /** Stores the log atomically if its reads still hold, or else returns false. */
  boolean commitWrites(NorecTransaction tx) {
    if (!lockIfValid(tx)) {
      return false;
    }
    tx.writeBack(tx.snapshot + TICK);
    unlock(tx);
    return true;
  }

  /** Returns the time of the last commit that is complete. */
  final long time() {
    return clock.getVolatile() & ~LOCKED;
  }

  final void lock(NorecTransaction tx) {
    for (int round = 0; !tryLock(tx); ) {
      round = serialLock.pause(tx, round);
    }
  }

  /** Locks the clock and moves the snapshot there. False means that a read no longer holds. */
  final boolean lockIfValid(NorecTransaction tx) {
    lock(tx);
    long now = tx.lockedClock & ~LOCKED;
    boolean valid = now == tx.snapshot || valuesHold(tx);
    tx.snapshot = now;
    return valid;
  }

  boolean tryLock(NorecTransaction tx) {
    long now = clock.getVolatile();
    if (isLocked(now) || SerialLock.blocks(tx) || !clock.compareAndSet(now, now | LOCKED)) {
      return false;
    }
    tx.lockedClock = now | LOCKED;
    return true;
  }

  /**
   * Readers of old cells do not wait for the clock. After a release store the commit could return
   * with its writes still buffered, and a reader that starts later would miss them.
   */
  void unlock(NorecTransaction tx) {
    clock.setVolatile(time() + TICK);
    tx.lockedClock = 0;
  }

  /** Moves the snapshot to the present, if every cell read still has the value that was seen. */
  final boolean revalidate(NorecTransaction tx) {
    while (tx.mayRevalidate()) {
      long now = awaitUnlockedClock(tx);
      if (!valuesHold(tx)) {
        return false;
      }
      VarHandle.acquireFence();
      if (clock.getVolatile() == now || readsAreNoNewer(tx.log(), now)) {
        tx.snapshot = now;
        return true;
      }
    }
    return false;
  }

  private void release(NorecTransaction tx) {
    if (tx.lockedClock != 0) {
      tx.log().release(time());
      unlock(tx);
    }
  }

  private long awaitUnlockedClock(NorecTransaction tx) {
    for (int round = 0; ; round = serialLock.pause(tx, round)) {
      long now = clock.getVolatile();
      if (!isLocked(now)) {
        return now;
      }
    }
  }

  private static boolean valuesHold(NorecTransaction tx) {
    for (LogEntry entry = tx.log().first; tx.log().has(entry); entry = entry.next) {
      if (entry.read && !entry.isCurrent()) {
        return fail(tx, TmEvent.ABORT_VALIDATION);
      }
    }
    return true;
  }

  private static boolean readsAreNoNewer(TransactionLog log, long time) {
    for (LogEntry entry = log.first; log.has(entry); entry = entry.next) {
      if (entry.read && entry.cell.version > time) {
        return false;
      }
    }
    return true;
  }
}
