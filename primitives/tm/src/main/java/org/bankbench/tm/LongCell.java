package org.bankbench.tm;

/** A {@code long} for transactions, made by {@link TransactionalMemory#newLong}. */
public final class LongCell extends PaddedCell {
  LongCell(Engine<?> engine, long initial) {
    super(engine, initial, null);
  }
}
