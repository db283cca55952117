package org.bankbench.tm;

import java.lang.invoke.VarHandle;

/** A transaction of {@link NorecEngine}. */
sealed class NorecTransaction extends OptimisticTransaction permits HybridTransaction {
  /** The value of the clock while this thread has it locked, else 0. */
  long lockedClock;

  @Override
  final boolean load(LogEntry entry) {
    return ((NorecEngine) engine()).read(this, entry);
  }

  /** Stores every write with this version. The engine must make that look atomic. */
  final void writeBack(long version) {
    published = true;
    for (LogEntry entry = first; has(entry); entry = entry.next) {
      if (entry.written) {
        TmCell cell = entry.cell;
        cell.setVersionRelease(version);
        VarHandle.storeStoreFence(); // Whoever sees the value also sees its version.
        cell.store(entry.newBits, entry.newRef);
        hasWaiters |= cell.waiters != null;
      }
    }
  }
}
