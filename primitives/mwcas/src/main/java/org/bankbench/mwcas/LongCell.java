package org.bankbench.mwcas;

import org.jspecify.annotations.Nullable;

/** A {@code long} that can take part in an {@link Mwcas}. */
public final class LongCell extends Cell {
  /** Makes a cell that holds {@code initial}. */
  public LongCell(long initial) {
    super(initial, null);
  }

  /** Returns the value, first finishing any operation that has claimed this cell. */
  public long get() {
    return read().bits;
  }

  /** Sets the value if it is {@code expected}, with one CAS. Never fails spuriously. */
  public boolean compareAndSet(long expected, long update) {
    return compareAndSet(expected, null, update, null);
  }

  /**
   * Returns the values that the cells had at one instant, in the order given. Unlike an {@link
   * Mwcas} that checks values read earlier, it cannot fail, so writers cannot make it start again.
   */
  public static long[] snapshot(LongCell... cells) {
    long[] values = readTwice(cells);
    return values != null ? values : new Snapshot(cells).take();
  }

  /**
   * Tries to get by with no write (a <em>double collect</em>). An entry that has left a cell never
   * returns, so if both passes find the same entries, those stood together in between.
   */
  private static long @Nullable [] readTwice(LongCell[] cells) {
    CellEntry[] seen = new CellEntry[cells.length];
    long[] values = new long[cells.length];
    for (int i = 0; i < cells.length; i++) {
      seen[i] = cells[i].read();
      values[i] = seen[i].bits;
    }
    for (int i = 0; i < cells.length; i++) {
      if (cells[i].entry != seen[i]) {
        return null;
      }
    }
    return values;
  }
}
