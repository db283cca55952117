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
  @Override
  void begin(Transaction tx) {
    if (tx.isStarving()) {
      long now;
      do {
        now = awaitUnlockedClock();
      } while (!clock.compareAndSet(0, now, now | LOCKED));
      tx.isolated = true;
    } else {
      tx.snapshot = clock.getVolatile(0) & ~LOCKED;
    }
  }

  @Override
  boolean read(Transaction tx, Log.Entry entry) {
    while (true) {
      long version = awaitUnlocked(entry.cell);
      if (version <= tx.snapshot) {
        entry.load();
        if (entry.cell.version == version) {
          return true;
        }
      } else if (!extendSnapshot(tx, version)) {
        return false;
      }
    }
  }

  /** A writer that read the clock before we locked it may still be storing this cell. */
  @Override
  void awaitStable(Cell cell) {
    awaitUnlocked(cell);
  }

  @Override
  boolean commit(Transaction tx) {
    Log log = tx.log;
    if (tx.isolated) {
      commitIsolated(log);
      return true;
    }
    if (!log.hasWrites()) {
      return true;
    }
    if (!tryLockWrites(log)) {
      return fail(TmEvent.ABORT_LOCKED);
    }
    long now = clock.getVolatile(0);
    if (isLocked(now)) {
      unlockWrites(log, log.size());
      awaitUnlockedClock();
      return fail(TmEvent.ABORT_LOCKED);
    }
    if (!readsHold(tx, true)) {
      unlockWrites(log, log.size());
      return false;
    }
    publish(log, now + TICK);
    return true;
  }

  private void commitIsolated(Log log) {
    for (int round = 0; !tryLockWrites(log); ) {
      round = Backoff.pause(round);
    }
    publish(log, (clock.getVolatile(0) & ~LOCKED) + TICK);
    clock.getAndAdd(0, -LOCKED);
  }

  private boolean extendSnapshot(Transaction tx, long version) {
    // No version is more than a tick ahead. The CAS may lose to a change of the lock bit.
    long now;
    while ((now = clock.getVolatile(0)) < version) {
      clock.compareAndSet(0, now, now + TICK);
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
    for (int i = 0; i < log.size(); i++) {
      Log.Entry entry = log.get(i);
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

  /** Takes all the locks or none. Nobody waits while holding one, so they need no order. */
  private static boolean tryLockWrites(Log log) {
    for (int i = 0; i < log.size(); i++) {
      Log.Entry entry = log.get(i);
      if (entry.written) {
        long unlocked = entry.cell.version & ~LOCKED;
        if (!entry.cell.compareAndSetVersion(unlocked, unlocked | LOCKED)) {
          unlockWrites(log, i);
          return false;
        }
      }
    }
    return true;
  }

  private static void unlockWrites(Log log, int end) {
    for (int i = 0; i < end; i++) {
      Log.Entry entry = log.get(i);
      if (entry.written) {
        entry.cell.setVersionRelease(entry.cell.version & ~LOCKED);
      }
    }
  }

  private static void publish(Log log, long version) {
    for (int i = 0; i < log.size(); i++) {
      Log.Entry entry = log.get(i);
      if (entry.written) {
        entry.cell.store(entry.newBits, entry.newRef);
        entry.cell.setVersionRelease(version);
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
