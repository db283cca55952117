package org.bankbench.tm;

import java.lang.invoke.VarHandle;

/**
 * NOrec: no ownership records, only a clock that is also a sequence lock. An attempt remembers the
 * values that it read. Whenever the clock has moved, it compares them with memory again. A writer
 * locks the clock, stores its values and unlocks it one tick later.
 *
 * <p>Invariant: cells change only while the clock is locked, so values read between two equal,
 * unlocked readings of it belong together. A writer takes effect when it locks the clock, a reader
 * at its last read. Blocking, but free of livelock: an attempt fails only because another
 * committed. All writers share the clock's cache line, which is what limits its scaling.
 *
 * <p>Source: Dalessandro, Spear and Scott, "NOrec: streamlining STM by abolishing ownership
 * records" (PPoPP 2010). Departure: a starving transaction holds the lock from its start.
 */
class Norec extends Engine {
  @Override
  void begin(Transaction tx) {
    if (tx.isStarving()) {
      lock(tx);
      tx.isolated = true;
      tx.openDirect(id);
    } else {
      tx.snapshot = awaitUnlockedClock();
    }
  }

  @Override
  boolean read(Transaction tx, Log.Entry entry) {
    while (true) {
      entry.load();
      if (clock.getVolatile() == tx.snapshot) {
        return true;
      }
      if (!revalidate(tx)) {
        return false;
      }
    }
  }

  @Override
  boolean commit(Transaction tx) {
    if (tx.isolated) {
      unlock(tx);
      return true;
    }
    return !tx.log.hasWrites() || commitWrites(tx);
  }

  /** Stores the log atomically if its reads still hold, or else returns false. */
  boolean commitWrites(Transaction tx) {
    if (!lockIfValid(tx)) {
      return false;
    }
    tx.log.writeBack();
    unlock(tx);
    return true;
  }

  /** Locks the clock for a transaction that has read nothing. */
  final void lock(Transaction tx) {
    do {
      tx.snapshot = awaitUnlockedClock();
    } while (!tryLock(tx));
  }

  /** Locks the clock at a time when the reads hold, or returns false if they no longer do. */
  final boolean lockIfValid(Transaction tx) {
    while (!tryLock(tx)) {
      if (!revalidate(tx)) {
        return false;
      }
    }
    return true;
  }

  /** Locks the clock if nothing has committed since the snapshot. */
  boolean tryLock(Transaction tx) {
    if (!clock.compareAndSet(tx.snapshot, tx.snapshot | LOCKED)) {
      return false;
    }
    VarHandle.storeStoreFence(); // Whoever sees a value stored from here on also sees the lock.
    tx.lockedClock = tx.snapshot | LOCKED;
    return true;
  }

  void unlock(Transaction tx) {
    tx.lockedClock = 0;
    clock.setRelease((clock.getVolatile() & ~LOCKED) + TICK);
  }

  /** Moves the snapshot to the present, if every cell read still has the value that was seen. */
  final boolean revalidate(Transaction tx) {
    while (tx.mayRevalidate()) {
      long now = awaitUnlockedClock();
      for (Log.Entry entry = tx.log.first; entry != tx.log.end; entry = entry.next) {
        if (entry.read && (entry.cell.bits != entry.seenBits || entry.cell.ref != entry.seenRef)) {
          return fail(TmEvent.ABORT_VALIDATION);
        }
      }
      VarHandle.acquireFence();
      if (clock.getVolatile() == now) {
        tx.snapshot = now;
        return true;
      }
    }
    return false;
  }
}
