package org.bankbench.tm;

/** Engines that each leave out one check, to show that the tests notice. */
final class BrokenEngines {
  private BrokenEngines() {}

  /** Checks reads only at the commit: what commits is right, but doomed attempts see anything. */
  static final class LateValidation extends NorecEngine {
    @Override
    boolean read(NorecTransaction tx, LogEntry entry) {
      entry.load();
      return true;
    }
  }

  /** Checks only the cells that it writes, which allows write skew. */
  static final class SnapshotIsolation extends NorecEngine {
    @Override
    boolean commitWrites(NorecTransaction tx) {
      for (LogEntry entry = tx.log().first; tx.log().has(entry); entry = entry.next) {
        entry.read &= entry.written;
      }
      return super.commitWrites(tx);
    }
  }

  /** Looks for waiters too early, before it has locked, and so can miss one. */
  static final class LostWakeUp extends NorecEngine {
    @Override
    boolean commitWrites(NorecTransaction tx) {
      boolean hasWaiters = tx.log().first.cell.waiters != null;
      boolean committed = super.commitWrites(tx);
      tx.log().hasWaiters = hasWaiters;
      return committed;
    }
  }

  /** Opens views that its writers know nothing of, so they save no old values. */
  static final class NoOldValues extends Tl2Engine {
    private final ReadViews unknownToWriters = new ReadViews();

    @Override
    ReadViews readViews() {
      return unknownToWriters;
    }
  }

  /** Checks nothing at the commit, which loses updates. */
  static final class LastWriterWins extends NorecEngine {
    @Override
    boolean commitWrites(NorecTransaction tx) {
      lock(tx);
      tx.writeBack(time() + TICK);
      unlock(tx);
      return true;
    }
  }
}
