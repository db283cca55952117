package org.bankbench.tm;

import org.jspecify.annotations.Nullable;

/**
 * Keeps cells in separate cache lines, which is how the hardware tells conflicts. The padding comes
 * after the fields: in front, it would leave this cell's header, which every cast reads, in the
 * line of the cell before.
 */
@SuppressWarnings("unused")
abstract sealed class PaddedCell extends TmCell permits LongCell, RefCell {
  private long p01, p02, p03, p04, p05, p06, p07, p08, p09, p10, p11, p12;

  PaddedCell(Engine<?> engine, long bits, @Nullable Object ref) {
    super(engine, bits, ref);
  }
}
