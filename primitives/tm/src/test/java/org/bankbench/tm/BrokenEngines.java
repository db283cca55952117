package org.bankbench.tm;

/** Engines that each leave out one check, to show that the tests notice. */
final class BrokenEngines {
  private BrokenEngines() {}

  /** Checks reads only at the commit: what commits is right, but doomed attempts see anything. */
  static final class LateValidation extends Norec {
    @Override
    boolean read(Transaction tx, Log.Entry entry) {
      entry.load();
      return true;
    }
  }

  /** Checks only the cells that it writes, which allows write skew. */
  static final class SnapshotIsolation extends Norec {
    @Override
    boolean commitWrites(Transaction tx) {
      for (Log.Entry entry = tx.log.first; entry != tx.log.end; entry = entry.next) {
        entry.read &= entry.written;
      }
      return super.commitWrites(tx);
    }
  }

  /** Checks nothing at the commit, which loses updates. */
  static final class LastWriterWins extends Norec {
    @Override
    boolean commitWrites(Transaction tx) {
      lock(tx);
      tx.log.writeBack();
      unlock(tx);
      return true;
    }
  }
}
