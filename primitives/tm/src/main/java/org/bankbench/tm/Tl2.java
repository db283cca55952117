package org.bankbench.tm;

import org.bankbench.support.Backoff;

/**
 * TL2: every cell has a version, which is also its lock. An attempt notes the clock, and accepts
 * only cells that are no newer. To commit it locks the cells it writes, checks the cells it read,
 * and stores its values with a version later than the clock.
 *
 * <p>Invariant: a writer reads the clock only when it holds all its locks, and its version is later
 * than what it read. So once an attempt has seen the clock at t and then a cell unlocked, any
 * change to that cell has a version above t. A writer takes effect between taking its last lock and
 * checking its reads, a reader at its last read or before. Blocking.
 *
 * <p>Source: Dice, Shalev and Shavit, "Transactional locking II" (DISC 2006). Departures:
 *
 * <ul>
 *   <li>A commit does not advance the clock, which would make all writers fight for one cache line.
 *       A reader does, when it meets a version from the future (the authors' "GV5").
 *   <li>That reader does not abort, but moves its snapshot forward if its reads still hold (Riegel,
 *       Felber and Fetzer's lazy snapshots, DISC 2006).
 *   <li>A starving transaction sets the clock's lock bit. Writers see it when they read the clock,
 *       and stand back until that transaction is done.
 * </ul>
 */
final class Tl2 extends Engine {
  /** The version of a cell that the isolated attempt has written. Its lock bit is set. */
  private static final long TAKEN = -1;

  @Override
  void begin(Transaction tx) {
    if (tx.isStarving()) {
      long now;
      do {
        now = awaitUnlockedClock();
      } while (!clock.compareAndSet(now, now | LOCKED));
      tx.isolated = true;
    } else {
      tx.snapshot = clock.getVolatile() & ~LOCKED;
    }
  }

  @Override
  boolean read(Transaction tx, Log.Entry entry) {
    Cell cell = entry.cell;
    while (true) {
      long version = awaitUnlocked(cell);
      if (version <= tx.snapshot) {
        entry.load();
        if (cell.version == version) {
          return true;
        }
      } else if (!extendSnapshot(tx, version)) {
        return false;
      }
    }
  }

  /** A writer that read the clock before we locked it may still be storing this cell. */
  @Override
  void beforeRead(Cell cell) {
    if (cell.version != TAKEN) {
      awaitUnlocked(cell);
    }
  }

  @Override
  void beforeWrite(Transaction tx, Cell cell) {
    if (cell.version != TAKEN) {
      // From here on nobody else stores: a writer may still lock the cell, but then stands back.
      awaitUnlocked(cell);
      tx.log.saveForUndo(cell);
      while (!cell.tryLock(awaitUnlocked(cell), TAKEN)) {
        Thread.onSpinWait();
      }
    }
  }

  @Override
  boolean commit(Transaction tx) {
    if (tx.isolated) {
      commitIsolated(tx.log);
      return true;
    }
    return !tx.log.hasWrites() || commitWrites(tx);
  }

  private boolean commitWrites(Transaction tx) {
    Log log = tx.log;
    if (!tryLockWrites(log, tx.snapshot)) {
      return false;
    }
    long now = clock.getVolatile();
    if (isLocked(now)) {
      unlockWrites(log, log.end);
      awaitUnlockedClock();
      return fail(TmEvent.ABORT_LOCKED);
    }
    if (!log.isAllWrites() && !readsHold(tx, true)) {
      unlockWrites(log, log.end);
      return false;
    }
    publish(log, now + TICK);
    return true;
  }

  private void commitIsolated(Log log) {
    long version = (clock.getVolatile() & ~LOCKED) + TICK;
    for (Log.Entry entry = log.first; entry != log.end; entry = entry.next) {
      entry.cell.setVersionRelease(version);
    }
    clock.add(-LOCKED);
  }

  private boolean extendSnapshot(Transaction tx, long version) {
    // No version is more than a tick ahead. The CAS may lose to a change of the lock bit.
    long now;
    while ((now = clock.getVolatile()) < version) {
      clock.compareAndSet(now, now + TICK);
    }
    if (!tx.mayRevalidate() || !readsHold(tx, false)) {
      return false;
    }
    tx.snapshot = now & ~LOCKED;
    return true;
  }

  /** Says whether every cell read is unchanged, and locked by nobody else. */
  private boolean readsHold(Transaction tx, boolean holdsLocks) {
    Log log = tx.log;
    for (Log.Entry entry = log.first; entry != log.end; entry = entry.next) {
      if (!entry.read) {
        continue;
      }
      long version = entry.cell.version;
      if ((version & ~LOCKED) > tx.snapshot) {
        return fail(TmEvent.ABORT_VALIDATION);
      }
      if (isLocked(version)
          && !(holdsLocks && (entry.written || log.findWrite(entry.cell) != null))) {
        return fail(TmEvent.ABORT_LOCKED);
      }
    }
    return true;
  }

  /**
   * Takes all the locks or none, and checks the written cells that were also read. No optimistic
   * attempt waits while it holds a lock, so they need no order.
   */
  private boolean tryLockWrites(Log log, long snapshot) {
    for (Log.Entry entry = log.first, end = log.end; entry != end; entry = entry.next) {
      if (entry.written) {
        Cell cell = entry.cell;
        long unlocked = cell.version & ~LOCKED;
        boolean stale = unlocked > snapshot && entry.read;
        if (stale || !cell.tryLock(unlocked, unlocked | LOCKED)) {
          unlockWrites(log, entry);
          return fail(stale ? TmEvent.ABORT_VALIDATION : TmEvent.ABORT_LOCKED);
        }
      }
    }
    return true;
  }

  private static void unlockWrites(Log log, Log.Entry end) {
    for (Log.Entry entry = log.first; entry != end; entry = entry.next) {
      if (entry.written) {
        entry.cell.setVersionRelease(entry.cell.version & ~LOCKED);
      }
    }
  }

  private static void publish(Log log, long version) {
    for (Log.Entry entry = log.first, end = log.end; entry != end; entry = entry.next) {
      if (entry.written) {
        Cell cell = entry.cell;
        cell.store(entry.newBits, entry.newRef);
        cell.setVersionRelease(version);
      }
    }
  }

  private static long awaitUnlocked(Cell cell) {
    for (int round = 0; ; round = Backoff.pause(round)) {
      long version = cell.version;
      if (!isLocked(version)) {
        return version;
      }
    }
  }
}
