package org.bankbench.tm;

import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * What one attempt has read, written and locked, private to its thread. An attempt that writes in
 * place keeps the values that it found. {@link OptimisticTransaction} adds writes that wait here.
 *
 * <p>The entries in use are those at the start of the chain that this log {@link #has}; the rest
 * wait to be used again. The papers keep a read set and a write set. Here a cell that is read and
 * then written mostly has one entry, and the commonest transactions are so short that following
 * links beats setting up a loop over an array.
 */
abstract sealed class TransactionLog permits TransactionState {
  // Most transactions use one or two cells, and reach their entries with no array and no loop.
  final LogEntry first = new LogEntry(0);
  private final LogEntry second = new LogEntry(1);

  /**
   * The chain but for its last entry. A pointer to its end would cost the collector's write barrier
   * each time.
   */
  private LogEntry[] entries = {first, second};

  /** Whether others may have seen some of the writes, so that there is no way back. */
  boolean published;

  /** Whether a cell that was written has waiters. */
  boolean hasWaiters;

  private int size;

  TransactionLog() {
    first.next = second;
    second.next = new LogEntry(2);
  }

  final boolean has(LogEntry entry) {
    return entry.position < size;
  }

  final int size() {
    return size;
  }

  /** Says whether another entry can come into use without an allocation. */
  final boolean hasRoom() {
    return size < 2 || size < entries.length;
  }

  final void makeRoom() {
    if (!hasRoom()) {
      grow();
    }
  }

  /** Adds an entry that is neither read nor written yet. */
  final LogEntry append(TmCell cell) {
    makeRoom();
    LogEntry entry = nextEntry();
    entry.cell = cell;
    entry.read = entry.written = entry.held = false;
    size++;
    return entry;
  }

  /**
   * Fills the next entry, for which there must be room, with a cell that is about to be locked. If
   * the lock finds the same version, the value has not changed. Returns the size for {@link
   * #growTo}.
   */
  final int prepare(TmCell cell, long version) {
    LogEntry entry = nextEntry();
    entry.version = version;
    if (cell instanceof LongCell) {
      entry.seenBits = cell.bits;
    } else {
      entry.seenRef = cell.ref;
    }
    entry.cell = cell;
    return size + 1;
  }

  /** Brings the prepared entry into use. */
  final void growTo(int newSize) {
    size = newSize;
  }

  /** Locks and logs a cell that no other thread can write. */
  final void acquire(TmCell cell, long lockWord) {
    makeRoom();
    size = prepare(cell, 0);
    cell.version = lockWord;
    VarHandle.storeStoreFence(); // Whoever sees a value stored later also sees the lock.
  }

  /** Unlocks the cells that were used in place, with versions above their own and the time. */
  final void release(long time) {
    for (LogEntry entry = first; has(entry); entry = entry.next) {
      entry.version = Math.max(entry.version, time);
    }
    release();
  }

  /** As {@link #release(long)}, where there is no clock. */
  final void release() {
    published = true;
    int held = size;
    if (held > 0) {
      release(first);
    }
    if (held > 1) {
      release(second);
    }
    for (int i = 2; i < held; i++) {
      release(entries[i]);
    }
  }

  /** Gives the cells that were used in place their old values, and leaves a log of reads. */
  final void undo() {
    for (LogEntry entry = first; has(entry); entry = entry.next) {
      if (entry.cell instanceof LongCell) {
        entry.cell.bits = entry.seenBits;
      } else {
        entry.cell.ref = entry.seenRef;
      }
      entry.read = true;
      entry.held = false;
    }
  }

  /** Empties the log. Its stale references do no harm: see {@link TransactionCache}. */
  void clear() {
    size = 0;
    published = hasWaiters = false;
  }

  private void release(LogEntry entry) {
    TmCell cell = entry.cell;
    if (cell.waiters != null && !entry.isCurrent()) {
      entry.written = hasWaiters = true;
    }
    cell.setVersionRelease(entry.version + Engine.TICK);
  }

  private LogEntry nextEntry() {
    return size == 0 ? first : size == 1 ? second : entries[size];
  }

  private void grow() {
    LogEntry[] more = Arrays.copyOf(entries, 2 * entries.length);
    for (int i = entries.length; i < more.length; i++) {
      more[i] = more[i - 1].next;
      more[i].next = new LogEntry(i + 1);
    }
    entries = more;
  }
}
