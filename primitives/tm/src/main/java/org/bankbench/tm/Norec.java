package org.bankbench.tm;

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
    } else {
      tx.snapshot = awaitUnlockedClock();
    }
  }

  @Override
  final boolean read(Transaction tx, Log.Entry entry) {
    while (true) {
      entry.load();
      if (clock.getVolatile(0) == tx.snapshot) {
        return true;
      }
      if (!revalidate(tx)) {
        return false;
      }
    }
  }

  @Override
  boolean commit(Transaction tx) {
    if (!tx.isolated) {
      if (!tx.log.hasWrites()) {
        return true;
      }
      if (!lockIfValid(tx)) {
        return false;
      }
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
    return clock.compareAndSet(0, tx.snapshot, tx.snapshot | LOCKED);
  }

  void unlock(Transaction tx) {
    clock.setRelease(0, (clock.getPlain(0) & ~LOCKED) + TICK);
  }

  /** Moves the snapshot to the present, if every cell read still has the value that was seen. */
  final boolean revalidate(Transaction tx) {
    while (tx.mayRevalidate()) {
      long now = awaitUnlockedClock();
      for (int i = 0; i < tx.log.size(); i++) {
        Log.Entry entry = tx.log.get(i);
        if (entry.read && (entry.cell.bits != entry.seenBits || entry.cell.ref != entry.seenRef)) {
          return fail(TmEvent.ABORT_VALIDATION);
        }
      }
      if (clock.getVolatile(0) == now) {
        tx.snapshot = now;
        return true;
      }
    }
    return false;
  }
}
