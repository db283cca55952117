package org.bankbench.tm;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What one attempt has read and what it means to write. Private to a thread, and reused.
 *
 * <p>The papers keep a read set and a write set. Here a cell that is read and then written mostly
 * gets one entry, because storing a reference in a long-lived object costs a fence under G1.
 */
final class Log {
  /** The most entries that an optimistic attempt may log by reading, and that a log keeps. */
  static final int LIMIT = 1 << 14;

  /** So many entries are searched one by one; later ones, if written, through {@code index}. */
  private static final int SCANNED = 8;

  private static final int FIRST_CAPACITY = 2;

  /** One cell, as this attempt sees it. */
  static final class Entry {
    @SuppressWarnings("NullAway.Init") // Null only while the entry is not in use.
    Cell cell;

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
      seenRef = cell.ref;
    }

    /** Drops the references, so that an idle thread keeps no cell or value alive. */
    @SuppressWarnings("NullAway")
    private void reset() {
      cell = null;
      seenRef = null;
      newRef = null;
      read = false;
      written = false;
    }
  }

  private Entry[] entries = {};
  private int size;
  private boolean hasWrites;
  private @Nullable IdentityHashMap<Cell, Entry> index;

  Log() {
    resize(FIRST_CAPACITY);
  }

  int size() {
    return size;
  }

  Entry get(int position) {
    return entries[position];
  }

  boolean hasWrites() {
    return hasWrites;
  }

  /** Returns the entry that holds a write to the cell, or null if there is none. */
  @Nullable Entry findWrite(Cell cell) {
    Entry entry = hasWrites ? find(cell) : null;
    return entry != null && entry.written ? entry : null;
  }

  /** Adds an entry that is neither read nor written yet. */
  Entry append(Cell cell) {
    if (size == entries.length) {
      resize(2 * size);
    }
    Entry entry = entries[size++];
    entry.cell = cell;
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
    entry.newRef = ref;
    entry.written = true;
    hasWrites = true;
  }

  /** Stores every write in its cell. The engine must make that look atomic. */
  void writeBack() {
    for (int i = 0; i < size; i++) {
      Entry entry = entries[i];
      if (entry.written) {
        entry.cell.store(entry.newBits, entry.newRef);
      }
    }
  }

  void clear() {
    if (size > SCANNED) {
      clearLargeParts();
    }
    for (int i = 0; i < size; i++) {
      entries[i].reset();
    }
    size = 0;
    hasWrites = false;
  }

  private @Nullable Entry find(Cell cell) {
    for (int i = 0; i < size; i++) {
      if (i == SCANNED) {
        return index == null ? null : index.get(cell);
      }
      if (entries[i].cell == cell) {
        return entries[i];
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

  private void clearLargeParts() {
    if (entries.length > LIMIT) {
      size = FIRST_CAPACITY;
      resize(FIRST_CAPACITY);
      index = null;
    }
    // Not index.clear(), which takes as long as the largest transaction so far.
    for (int i = SCANNED; index != null && i < size; i++) {
      if (entries[i].written) {
        index.remove(entries[i].cell);
      }
    }
  }

  private void resize(int capacity) {
    Entry[] resized = Arrays.copyOf(entries, capacity);
    for (int i = entries.length; i < capacity; i++) {
      resized[i] = new Entry();
    }
    entries = resized;
  }
}
