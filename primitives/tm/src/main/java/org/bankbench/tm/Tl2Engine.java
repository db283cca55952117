package org.bankbench.tm;

import java.lang.invoke.VarHandle;

/**
 * TL2: every cell has a version, which is also its lock. An attempt notes the clock, and accepts
 * only cells that are no newer. To commit it locks the cells it writes, checks the cells it read,
 * and stores its values with a version later than the clock.
 *
 * <p>Invariant: a writer reads the clock only when it holds all its locks, and its versions are
 * later than what it read. So once an attempt has seen the clock at t and then a cell unlocked, any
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
 *   <li>A cell that this thread wrote last is accepted whatever its version: that commit ended
 *       before this attempt began. So work on private data never writes the clock.
 *   <li>A starving transaction acquires the {@link SerialLock}. Writers wait at their commit, and
 *       go on afterwards if their reads still hold. Readers wait only for the cells that it writes.
 *   <li>A read-only transaction that is long, or has failed once, can read old values that writers
 *       save for it: see {@link Tl2Transaction} and {@link ReadViews}.
 * </ul>
 */
class Tl2Engine extends CellLockEngine<Tl2Transaction> {
  private final ReadViews views = new ReadViews();

  @Override
  Tl2Transaction newTransaction() {
    return new Tl2Transaction();
  }

  ReadViews readViews() {
    return views;
  }

  @Override
  void begin(Tl2Transaction tx) {
    if (tx.isStarving()) {
      serialLock.acquire(tx);
      tx.open(this, Transaction.SERIAL);
    } else {
      tx.snapshot = clock.getVolatile();
      tx.open(this, Transaction.CONCURRENT);
    }
  }

  /** Loads a cell into an entry, consistently with all earlier reads, or returns false. */
  final boolean read(Tl2Transaction tx, TmCell cell, LogEntry entry) {
    while (true) {
      long version = awaitUnlocked(tx, cell);
      if (tx.accepts(cell, version)) {
        entry.load(cell);
        if (cell.version == version) {
          entry.version = version;
          return true;
        }
      } else if (!extendSnapshot(tx, version)) {
        return false;
      }
    }
  }

  @Override
  boolean commit(Tl2Transaction tx) {
    if (tx.kind == Transaction.SERIAL) {
      commitSerial(tx);
      return true;
    }
    return !tx.hasWrites() || commitWrites(tx);
  }

  @Override
  final void rollBack(Tl2Transaction tx) {
    if (tx.kind == Transaction.SERIAL) {
      super.rollBack(tx);
    } else {
      tx.unlock();
    }
  }

  @Override
  void beforeReplace(TmCell cell) {
    ReadViews.Generation readers = views.current();
    if (readers != null) {
      readers.save(cell, cell.bits, cell.ref);
    }
  }

  private void commitSerial(Tl2Transaction tx) {
    TransactionLog log = tx.log();
    ReadViews.Generation readers = views.current();
    for (LogEntry entry = log.first; log.has(entry); entry = entry.next) {
      entry.cell.writer = tx.lockWord;
      if (readers != null) {
        readers.save(entry.cell, entry.seenBits, entry.seenRef);
      }
    }
    log.release(clock.getVolatile());
  }

  private boolean commitWrites(Tl2Transaction tx) {
    for (int round = 0; ; round = serialLock.pause(tx, round)) {
      if (!SerialLock.blocks(tx)) {
        if (!tryLockWrites(tx)) {
          return false;
        }
        if (!SerialLock.blocks(tx)) {
          break;
        }
        tx.unlock();
      }
    }
    long now = clock.getVolatile();
    ReadViews.Generation readers = views.current();
    if (!tx.isAllWrites() && !readsHold(tx)) {
      return false;
    }
    if (readers != null) {
      saveOldValues(tx.log(), readers);
    }
    VarHandle.storeStoreFence(); // Whoever sees a new value also sees the lock.
    tx.publish(now, tx.lockWord);
    return true;
  }

  private static void saveOldValues(TransactionLog log, ReadViews.Generation readers) {
    for (LogEntry entry = log.first; log.has(entry); entry = entry.next) {
      if (entry.written) {
        readers.save(entry.cell, entry.cell.bits, entry.cell.ref);
      }
    }
  }

  private boolean extendSnapshot(Tl2Transaction tx, long version) {
    long now;
    while ((now = clock.getVolatile()) < version) {
      clock.compareAndSet(now, version);
    }
    if (!tx.logsReads()) {
      return fail(tx, TmEvent.ABORT_VALIDATION);
    }
    if (!tx.mayRevalidate() || !readsHold(tx)) {
      return false;
    }
    tx.snapshot = now;
    return true;
  }

  /** Says whether the cells read are unchanged. One that another has locked counts as changed. */
  static boolean readsHold(Tl2Transaction tx) {
    TransactionLog log = tx.log();
    for (LogEntry entry = log.first; log.has(entry); entry = entry.next) {
      if (entry.read && !entry.held) {
        long version = entry.cell.version;
        LogEntry own = version == tx.lockWord ? tx.findWrite(entry.cell) : null;
        if ((own != null ? own.version : version) != entry.version) {
          return failAt(tx, own != null ? own.version : version);
        }
      }
    }
    return true;
  }

  /**
   * Locks the written cells, which checks those that were also read. No optimistic attempt waits
   * while it holds a lock, so they need no order.
   */
  private static boolean tryLockWrites(Tl2Transaction tx) {
    for (LogEntry entry = tx.log().first; tx.log().has(entry); entry = entry.next) {
      if (entry.written) {
        TmCell cell = entry.cell;
        if (!entry.read) {
          entry.version = cell.version & ~LOCKED;
        }
        if (!cell.compareAndSetVersion(entry.version, tx.lockWord)) {
          return failAt(tx, entry.read ? cell.version : LOCKED);
        }
        entry.held = true;
      }
    }
    return true;
  }

  private static boolean failAt(Tl2Transaction tx, long version) {
    return fail(tx, isLocked(version) ? TmEvent.ABORT_LOCKED : TmEvent.ABORT_VALIDATION);
  }
}
