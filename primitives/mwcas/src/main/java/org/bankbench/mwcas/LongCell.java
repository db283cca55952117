package org.bankbench.mwcas;

/** A {@code long} that can take part in an {@link Mwcas}. */
public final class LongCell extends Cell {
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
    return new Snapshot(cells).take();
  }
}
