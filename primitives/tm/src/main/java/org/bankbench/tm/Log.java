package org.bankbench.tm;

import java.lang.invoke.VarHandle;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What one attempt has read and written, private to its thread. An optimistic attempt keeps its
 * writes here until it commits; an isolated one keeps the values that it has overwritten.
 *
 * <p>The entries in use run from {@code first} up to, but not including, {@code end}; the rest of
 * the chain waits to be used again. The papers keep a read set and a write set. Here a cell that is
 * read and then written mostly has one entry, and the commonest transactions are so short that
 * following links beats setting up a loop over an array.
 */
final class Log {
  /** So many entries are searched one by one; later ones, if written, through {@code index}. */
  private static final int SCANNED = 8;

  /** One cell, as this attempt sees it. */
  static final class Entry {
    @SuppressWarnings("NullAway.Init") // Set when the entry comes into use.
    Cell cell;

    /** The last entry of the chain points to itself. */
    Entry next = this;

    boolean read;
    boolean written;

    // The value that memory held, if read.
    long seenBits;
    @Nullable Object seenRef;

    // The value to store, if written.
    long newBits;
    @Nullable Object newRef;

    /** Copies the cell's value. The engine must then check that it belongs to the snapshot. */
    void load() {
      seenBits = cell.bits;
      Object ref = cell.ref;
      if (seenRef != ref) { // As in Cell.store.
        seenRef = ref;
      }
      VarHandle.acquireFence(); // Keeps that check after these loads.
    }
  }

  final Entry first = new Entry();
  Entry end = first;

  private int size;
  private int writes;
  private @Nullable IdentityHashMap<Cell, Entry> index;

  int size() {
    return size;
  }

  /** Says whether any write waits in this log. */
  boolean hasWrites() {
    return writes > 0;
  }

  boolean isAllWrites() {
    return writes == size;
  }

  /** Returns the entry that holds a write to the cell, or null if there is none. */
  @Nullable Entry findWrite(Cell cell) {
    Entry entry = hasWrites() ? find(cell) : null;
    return entry != null && entry.written ? entry : null;
  }

  /** Adds an entry that is neither read nor written yet. */
  Entry append(Cell cell) {
    Entry entry = end;
    if (entry.next == entry) {
      entry.next = new Entry();
    }
    entry.cell = cell;
    entry.read = false;
    entry.written = false;
    end = entry.next;
    size++;
    return entry;
  }

  void write(Cell cell, long bits, @Nullable Object ref) {
    Entry entry = find(cell);
    if (entry == null) {
      entry = append(cell);
      if (size > SCANNED) {
        addToIndex(entry);
      }
    }
    entry.newBits = bits;
    if (entry.newRef != ref) { // As in Cell.store.
      entry.newRef = ref;
    }
    if (!entry.written) {
      entry.written = true;
      writes++;
    }
  }

  /** Stores every write in its cell. The engine must make that look atomic. */
  void writeBack() {
    for (Entry entry = first; entry != end; entry = entry.next) {
      if (entry.written) {
        entry.cell.store(entry.newBits, entry.newRef);
      }
    }
  }

  /** Notes a cell's value for {@link #undo}. Call it once for each cell. */
  void saveForUndo(Cell cell) {
    append(cell).load();
  }

  void undo() {
    for (Entry entry = first; entry != end; entry = entry.next) {
      entry.cell.store(entry.seenBits, entry.seenRef);
    }
  }

  /** Empties the log. Its stale references do no harm: see {@link Transactions}. */
  void clear() {
    if (size == 0) {
      return;
    }
    if (index != null) {
      // Not index.clear(), which takes as long as the largest transaction so far.
      for (Entry entry = first; entry != end && !index.isEmpty(); entry = entry.next) {
        index.remove(entry.cell);
      }
    }
    end = first;
    size = 0;
    writes = 0;
  }

  private @Nullable Entry find(Cell cell) {
    int scanned = 0;
    for (Entry entry = first; entry != end; entry = entry.next) {
      if (entry.cell == cell) {
        return entry;
      }
      if (++scanned == SCANNED) {
        return index == null ? null : index.get(cell);
      }
    }
    return null;
  }

  private void addToIndex(Entry entry) {
    if (index == null) {
      index = new IdentityHashMap<>();
    }
    index.put(entry.cell, entry);
  }
}
