package org.bankbench.tm;

import java.lang.invoke.VarHandle;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The cells as they were when one read-only transaction opened this view. {@link ReadViews}
 * explains how writers keep that state readable.
 */
final class ReadView {
  private record OldValue(long bits, @Nullable Object ref) {}

  /** Higher than that of every view opened earlier. Set before the view is published. */
  long epoch;

  /**
   * The old values that have no room in their cells, or null once the view is closed. Writers add
   * to it; nothing is removed.
   */
  private volatile @Nullable Map<TmCell, OldValue> overflow = new ConcurrentHashMap<>();

  /** Spares the common case a look-up. Set before the first value is added. */
  private volatile boolean hasOverflow;

  /** Keeps a cell's value for this view, unless it has one already. The cell must be locked. */
  void keep(TmCell cell, long bits, @Nullable Object ref) {
    Map<TmCell, OldValue> kept = overflow;
    if (kept != null && !kept.containsKey(cell)) {
      if (!hasOverflow) {
        hasOverflow = true;
      }
      kept.put(cell, new OldValue(bits, ref));
    }
  }

  boolean isOpen() {
    return overflow != null;
  }

  /** Frees the old values. Writers may go on passing through this object. */
  void close() {
    overflow = null;
  }

  /**
   * Loads the value that a cell had when this view was opened. Returns false if a writer is at work
   * there and has not yet saved it.
   */
  boolean tryLoad(TmCell cell, LogEntry result) {
    long version = cell.version;
    result.load(cell);
    if (cell.savedEpoch < epoch) {
      return !Engine.isLocked(version) && cell.version == version;
    }
    result.seenBits = cell.savedBits;
    VarHandle.acquireFence(); // Whoever replaced those bits has put ours in the map first.
    Map<TmCell, OldValue> all = hasOverflow ? overflow : null;
    OldValue kept = all != null ? all.get(cell) : null;
    if (kept != null) {
      result.seenBits = kept.bits();
      result.seenRef = kept.ref();
    }
    return true;
  }
}
