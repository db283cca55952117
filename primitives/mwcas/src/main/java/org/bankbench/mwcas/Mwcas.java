package org.bankbench.mwcas;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.bankbench.support.Handles;
import org.bankbench.support.StackReserve;
import org.jspecify.annotations.Nullable;

/**
 * One multi-word compare-and-set: if every cell holds its expected value, all take their new values
 * at one instant; otherwise none changes. One thread builds it, in any order, and commits it once.
 *
 * {@snippet :
 * boolean moved = new Mwcas().change(from, 10, 7).change(to, 0, 3).commit();
 * }
 *
 * <p>Linearizable and lock-free. Uncontended, k cells cost k + 1 CASes.
 *
 * <p>Source: Guerraoui, Kogan, Marathe and Zablotchi, "Efficient multi-word compare and swap" (DISC
 * 2020).
 */
public final class Mwcas extends Operation {
  /*
   * This object is the descriptor. It installs an entry in each cell, in rank order, and then one
   * CAS on the status decides it. A success takes effect at that CAS, a failure at the read that
   * found another value. Whoever meets the entry of an undecided operation decides it first.
   *
   * Invariant: an entry stays in its cell at least until its operation is decided, and an entry
   * that has left a cell never returns. So no CAS can mistake a later state for the one it read
   * (ABA), even when the values are equal. A late helper can still install an entry of an operation
   * that has failed, which is harmless: that entry stands for the value it replaced.
   *
   * No second round of CASes takes the entries out. The paper detaches them later, under epochs.
   * Here they are settled in place with ordinary stores and the garbage collector does the rest. A
   * settled entry refers to no descriptor and no older value, so memory cannot chain up, and a
   * reader is spared the cache miss on the descriptor.
   */

  private static final int UNDECIDED = 0;
  private static final int SUCCEEDED = 1;
  private static final int FAILED = 2;
  private static final int FEW = 4;
  private static final VarHandle STATUS =
      Handles.field(MethodHandles.lookup(), "status", int.class);

  /** Changed once, by CAS, by any thread. An enum would add the collector's write barrier. */
  private volatile int status;

  // Written only by the builder, before the first CAS publishes them. The entries link to each
  // other, which saves allocating an array for every operation.
  private @Nullable CellEntry first;
  private int size;
  private boolean sealed;

  /** Makes an operation on no cells yet. */
  public Mwcas() {}

  /**
   * Adds a cell, and returns this operation. To check a cell without changing it, pass the same
   * value twice.
   *
   * @throws IllegalStateException if this operation was committed before
   */
  public Mwcas change(LongCell cell, long expected, long update) {
    add(cell, update, null).expectedBits = expected;
    return this;
  }

  /** As {@link #change(LongCell, long, long)}. References are compared by identity. */
  public <T extends @Nullable Object> Mwcas change(RefCell<T> cell, T expected, T update) {
    add(cell, 0, update).expectedRef = expected;
    return this;
  }

  /**
   * Performs the operation. Returns false only if some cell really held another value.
   *
   * @throws IllegalArgumentException if a cell was named twice; nothing has changed
   * @throws IllegalStateException if this operation was committed before
   */
  public boolean commit() {
    // Others would finish a commit that overflowed the stack, at some time after it had thrown.
    StackReserve.ensure();
    seal();
    boolean succeeded = decide();
    for (CellEntry entry = first; entry != null; entry = entry.unlink()) {
      entry.settle(succeeded);
    }
    return succeeded;
  }

  @Override
  boolean decide() {
    if (status == UNDECIDED) {
      STATUS.compareAndSet(this, UNDECIDED, claim(size) ? SUCCEEDED : FAILED);
    }
    return status == SUCCEEDED;
  }

  /**
   * Installs the first {@code count} entries, or returns false if a cell holds another value. The
   * answer means nothing if another thread has decided the operation meanwhile.
   */
  boolean claim(int count) {
    for (CellEntry entry = first; entry != null && count > 0; entry = entry.next, count--) {
      if (!install(entry)) {
        return false;
      }
    }
    return true;
  }

  private boolean install(CellEntry ours) {
    while (true) {
      CellEntry seen = ours.cell.entry;
      if (seen == ours) {
        return true;
      }
      seen.settle();
      // The cell was read before the status. If we are undecided now, ours had not been in the cell
      // then. In the other order, a late helper installs it again and the change happens twice.
      if (status != UNDECIDED || !seen.holds(ours.expectedBits, ours.expectedRef)) {
        return false;
      }
      if (ours.cell.replace(seen, ours)) {
        return true;
      }
    }
  }

  private CellEntry add(Cell cell, long bits, @Nullable Object ref) {
    checkOpen();
    CellEntry entry = new CellEntry(Objects.requireNonNull(cell, "cell"), this, bits, ref);
    // A few entries are kept in order as they come; seal() sorts any more.
    CellEntry before = first;
    if (++size > FEW || before == null || before.cell.rank > cell.rank) {
      entry.next = before;
      first = entry;
      return entry;
    }
    while (before.next != null && before.next.cell.rank < cell.rank) {
      before = before.next;
    }
    entry.next = before.next;
    before.next = entry;
    return entry;
  }

  /** Ends the building: puts the entries in rank order, where a repeated cell shows. */
  void seal() {
    checkOpen();
    sealed = true;
    if (size > FEW) {
      sort();
    }
    for (CellEntry entry = first; entry != null && entry.next != null; entry = entry.next) {
      if (entry.cell == entry.next.cell) {
        throw new IllegalArgumentException("a cell is named twice");
      }
    }
  }

  private void sort() {
    List<CellEntry> entries = new ArrayList<>(size);
    for (; first != null; first = first.next) {
      entries.add(first);
    }
    entries.sort((a, b) -> Cell.compareRanks(b.cell, a.cell));
    for (CellEntry entry : entries) {
      entry.next = first;
      first = entry;
    }
  }

  private void checkOpen() {
    if (sealed) {
      throw new IllegalStateException("an Mwcas commits once; make a new one for each attempt");
    }
  }
}
