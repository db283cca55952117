package org.bankbench.mwcas;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLong;
import org.bankbench.support.Handles;
import org.bankbench.support.Padded;
import org.jspecify.annotations.Nullable;

/** A word of shared memory. Its value is that of the last {@link CellEntry} installed in it. */
abstract sealed class Cell extends Padded permits LongCell, RefCell {
  private static final AtomicLong RANKS = new AtomicLong();
  private static final VarHandle ENTRY =
      Handles.field(MethodHandles.lookup(), "entry", CellEntry.class);

  /** Operations claim cells in this order, so helpers never go round in a circle. */
  final long rank = RANKS.getAndIncrement();

  /** Written only by CAS, by any thread, and only once the entry that it holds is settled. */
  volatile CellEntry entry;

  Cell(long bits, @Nullable Object ref) {
    entry = new CellEntry(this, null, bits, ref);
  }

  /** A method, since Lincheck fails on a {@code Comparator} from the JDK in a static field. */
  static int compareRanks(Cell first, Cell second) {
    return Long.compare(first.rank, second.rank);
  }

  /** The helping read: returns the current entry, after deciding its operation if need be. */
  final CellEntry read() {
    CellEntry seen = entry;
    seen.settle();
    return seen;
  }

  final boolean replace(CellEntry seen, CellEntry next) {
    return ENTRY.compareAndSet(this, seen, next);
  }

  /** One cell needs no descriptor: the new entry is settled from the start. */
  final boolean compareAndSet(
      long expectedBits, @Nullable Object expectedRef, long bits, @Nullable Object ref) {
    while (true) {
      CellEntry seen = read();
      if (!seen.holds(expectedBits, expectedRef)) {
        return false;
      }
      // A lost race is no mismatch: the winner may have installed an equal value.
      if (replace(seen, new CellEntry(this, null, bits, ref))) {
        return true;
      }
    }
  }
}
