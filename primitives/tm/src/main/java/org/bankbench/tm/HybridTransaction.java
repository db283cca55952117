package org.bankbench.tm;

import org.jspecify.annotations.Nullable;

/**
 * A transaction of {@link HybridNorecEngine}. Its direct attempts use cells in place, unchecked.
 */
final class HybridTransaction extends NorecTransaction {
  /** Whether this attempt is counted among those in software. */
  boolean announced;

  /** The class of the last body, if that committed in hardware. */
  @Nullable Class<?> lastHardwareBody;

  /** Otherwise, the history of the last body. */
  @Nullable HardwareHistory pendingHistory;

  /** Counts hardware commits down to the one that earns its body a rehearsal. */
  int commitsToRefill = HardwareHistory.COMMITS_PER_REFILL;

  /** 1 if software must be able to tell what was written directly, else 0. */
  int notesPerWrite;

  /** The version that written cells then get. */
  long directVersion;

  boolean wroteDirectly;

  /** A cell with a lower version is logged before it is written. 0 in hardware. */
  long undoBelow;

  @Override
  void beforeRead(TmCell cell) {
    if (!isDirectOn(cell)) {
      super.beforeRead(cell);
    }
  }

  @Override
  void lockForWriting(TmCell cell) {
    if (isDirectOn(cell)) {
      beforeDirectWrite(cell);
    } else {
      super.lockForWriting(cell);
    }
  }

  @Override
  void bind(Engine<?> chosen) {
    lastHardwareBody = null;
    super.bind(chosen);
  }

  @Override
  void forgetAttempt() {
    super.forgetAttempt();
    undoBelow = 0;
  }

  private boolean isDirectOn(TmCell cell) {
    return access == cell.engineId + DIRECT;
  }

  /**
   * Notes a write if software needs that, and in a rehearsal logs the cell once. Loops and not
   * "if"s, so that a rehearsal also takes the hardware's branches (see {@link HybridNorecEngine}).
   */
  private void beforeDirectWrite(TmCell cell) {
    for (int notes = notesPerWrite; notes != 0; notes >>= 1) {
      while (cell.version < undoBelow) {
        log().acquire(cell, lockWord);
      }
      cell.setVersionRelease(directVersion);
      log().hasWaiters |= cell.waiters != null;
    }
    wroteDirectly = true;
  }
}
