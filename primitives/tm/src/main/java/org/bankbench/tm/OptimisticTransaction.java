package org.bankbench.tm;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What TL2 and NOrec share: a concurrent attempt has the engine check each read against a snapshot,
 * and keeps its writes in the log until it commits.
 */
abstract sealed class OptimisticTransaction extends Transaction
    permits NorecTransaction, Tl2Transaction {
  /** So many entries are searched one by one; later ones, if written, through {@code index}. */
  private static final int SCANNED = 8;

  /*
   * A check of the log that succeeds is no conflict, and costs none of the retry budget. But a check at
   * every read would take quadratic time, so all checks together may visit this many entries:
   * enough to check after each of 600 reads.
   */
  private static final int REVALIDATION_BUDGET = 1 << 18;
  private static final int COST_OF_A_REVALIDATION = 32;

  /** The time at which all reads so far are known to be consistent. */
  long snapshot;

  private int writes;
  private int revalidationBudget = REVALIDATION_BUDGET;

  /** Null until it is needed, and while it changes: an error may leave it half resized. */
  private @Nullable IdentityHashMap<TmCell, LogEntry> index;

  @Override
  public final long get(LongCell cell) {
    if (!isConcurrentOn(cell)) {
      return super.get(cell);
    }
    LogEntry own = findWrite(cell);
    return own != null ? own.newBits : read(cell).seenBits;
  }

  @Override
  @SuppressWarnings({"unchecked", "NullAway"}) // Only a T is ever stored.
  public final <T extends @Nullable Object> T get(RefCell<T> cell) {
    if (!isConcurrentOn(cell)) {
      return super.get(cell);
    }
    LogEntry own = findWrite(cell);
    return (T) (own != null ? own.newRef : read(cell).seenRef);
  }

  @Override
  public final void set(LongCell cell, long value) {
    if (isConcurrentOn(cell)) {
      guardWrite(cell);
      write(cell, value, null);
    } else {
      super.set(cell, value);
    }
  }

  @Override
  public final <T extends @Nullable Object> void set(RefCell<T> cell, T value) {
    if (isConcurrentOn(cell)) {
      guardWrite(cell);
      write(cell, 0, value);
    } else {
      super.set(cell, value);
    }
  }

  /** Returns an entry with the cell's value, or fails the attempt. */
  LogEntry read(TmCell cell) {
    if (size() >= MAX_LOGGED_READS) {
      throw restartSerially();
    }
    LogEntry entry = append(cell);
    if (!load(entry)) {
      throw abort();
    }
    entry.read = true;
    return entry;
  }

  /** Loads an entry, consistently with all earlier reads, or returns false. */
  abstract boolean load(LogEntry entry);

  /** Says whether any write waits in this log. */
  final boolean hasWrites() {
    return writes > 0;
  }

  final boolean isAllWrites() {
    return writes == size();
  }

  /** Returns the entry that holds a write to the cell, or null if there is none. */
  final @Nullable LogEntry findWrite(TmCell cell) {
    LogEntry entry = hasWrites() ? find(cell) : null;
    return entry != null && entry.written ? entry : null;
  }

  /** Pays for one more pass over the log. False means that the attempt should be given up. */
  final boolean mayRevalidate() {
    needsReset = true;
    revalidationBudget -= COST_OF_A_REVALIDATION + size();
    if (revalidationBudget < 0) {
      exhaustRetryBudget();
    }
    return revalidationBudget >= 0;
  }

  @Override
  final void restoreBudgets() {
    super.restoreBudgets();
    revalidationBudget = REVALIDATION_BUDGET;
  }

  @Override
  final void clear() {
    if (index != null) {
      // Not index.clear(), which takes as long as the largest transaction so far.
      for (LogEntry entry = first; has(entry) && !index.isEmpty(); entry = entry.next) {
        index.remove(entry.cell);
      }
    }
    writes = 0;
    super.clear();
  }

  private void write(TmCell cell, long bits, @Nullable Object ref) {
    LogEntry entry = find(cell);
    if (entry == null) {
      entry = append(cell);
      if (size() > SCANNED) {
        addToIndex(entry);
      }
    }
    entry.newBits = bits;
    if (entry.newRef != ref) { // As in TmCell.store.
      entry.newRef = ref;
    }
    if (!entry.written) {
      entry.written = true;
      writes++;
    }
  }

  private @Nullable LogEntry find(TmCell cell) {
    for (LogEntry entry = first; has(entry); entry = entry.next) {
      if (entry.cell == cell) {
        return entry;
      }
      if (entry.position == SCANNED - 1) {
        return size() == SCANNED ? null : index().get(cell);
      }
    }
    return null;
  }

  private void addToIndex(LogEntry entry) {
    IdentityHashMap<TmCell, LogEntry> changing = index();
    index = null;
    changing.put(entry.cell, entry);
    index = changing;
  }

  private IdentityHashMap<TmCell, LogEntry> index() {
    if (index == null) {
      var built = new IdentityHashMap<TmCell, LogEntry>();
      for (LogEntry entry = first; has(entry); entry = entry.next) {
        if (entry.written) {
          built.put(entry.cell, entry);
        }
      }
      index = built;
    }
    return index;
  }
}
