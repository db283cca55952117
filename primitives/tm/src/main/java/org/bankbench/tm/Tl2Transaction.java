package org.bankbench.tm;

import org.bankbench.support.StackReserve;
import org.jspecify.annotations.Nullable;

/**
 * A transaction of {@link Tl2Engine}.
 *
 * <p>A read-only one soon stops logging its reads, and goes on in one of two ways. Through a {@link
 * ReadView} it cannot fail, but opening one writes memory that all threads share. Without one it
 * writes nothing, and fails at the first cell that is newer than its snapshot, as in the paper. So
 * a thread starts with views, now and then tries to do without, and keeps to that until it fails.
 */
final class Tl2Transaction extends OptimisticTransaction {
  /** A view costs its reader and every writer some cache misses, so a short body opens none. */
  static final int READS_BEFORE_A_VIEW = 16;

  /** Beside busy writers, one long reader in so many runs twice. */
  static final int VIEWS_BETWEEN_TRIES = 64;

  private static final int LOGS_ALL = -1;

  /** How many more long readers open a view before one tries without. */
  int viewsAhead = VIEWS_BETWEEN_TRIES;

  /** Read-only: with so many entries in the log, the attempt stops logging. */
  private int logLimit = LOGS_ALL;

  private boolean stoppedLogging;
  private @Nullable ReadView view;

  @Override
  boolean load(LogEntry entry) {
    return tl2().read(this, entry.cell, entry);
  }

  @Override
  LogEntry read(TmCell cell) {
    if (logLimit == LOGS_ALL) {
      return super.read(cell);
    }
    return stoppedLogging && tryLoadUnlogged(cell) ? first : readAndLeaveQueue(cell);
  }

  /** Says whether a cell with this version, if it stays so, belongs to the snapshot. */
  boolean accepts(TmCell cell, long version) {
    return version <= snapshot || (cell.writer == lockWord && !Engine.isLocked(version));
  }

  @Override
  <A> long runReadOnly(A argument, TransactionalMemory.Body<A, Object> body, boolean outermost) {
    // One that has retried must log its reads, to know what it waits for.
    if (!outermost || waiter != null) {
      return super.runReadOnly(argument, body, outermost);
    }
    logLimit = hasFailed() ? 0 : READS_BEFORE_A_VIEW;
    try {
      return super.runReadOnly(argument, body, true);
    } finally {
      logLimit = LOGS_ALL;
      ReadView opened = view;
      view = null;
      if (opened != null) {
        tl2().readViews().close(opened);
      }
    }
  }

  @Override
  boolean logsReads() {
    return super.logsReads() && !stoppedLogging;
  }

  @Override
  void forgetAttempt() {
    super.forgetAttempt();
    stoppedLogging = false;
  }

  /** Stores every write in its cell, which is held, and unlocks that as {@link #release} does. */
  void publish(long time, long writer) {
    published = true;
    for (LogEntry entry = first; has(entry); entry = entry.next) {
      if (entry.written) {
        TmCell cell = entry.cell;
        cell.writer = writer;
        cell.store(entry.newBits, entry.newRef);
        hasWaiters |= cell.waiters != null;
        cell.setVersionRelease(Math.max(entry.version, time) + Engine.TICK);
      }
    }
  }

  /** Unlocks cells that were locked but never written, and leaves no trace. */
  void unlock() {
    for (LogEntry entry = first; has(entry); entry = entry.next) {
      if (entry.held) {
        entry.cell.setVersionRelease(entry.version);
        entry.held = false;
      }
    }
  }

  /** Loads a cell into {@link #first}, since the log is of no more use. Never waits. */
  private boolean tryLoadUnlogged(TmCell cell) {
    ReadView opened = view;
    if (opened != null) {
      return opened.tryLoad(cell, first);
    }
    long version = cell.version;
    boolean accepted = accepts(cell, version);
    first.load(cell);
    return accepted && cell.version == version;
  }

  /** If a read has to queue, others must not wait for the rest of a read-only body. */
  private LogEntry readAndLeaveQueue(TmCell cell) {
    try {
      return size() < logLimit ? super.read(cell) : readUnlogged(cell);
    } finally {
      serialLock.release(this);
    }
  }

  private LogEntry readUnlogged(TmCell cell) {
    if (!stoppedLogging) {
      stopLogging();
    }
    if (view != null) {
      while (!tryLoadUnlogged(cell)) {
        tl2().awaitUnlocked(this, cell);
      }
    } else if (!tl2().read(this, cell, first)) {
      throw abort();
    }
    return first;
  }

  private void stopLogging() {
    if (hasFailed()) {
      viewsAhead = VIEWS_BETWEEN_TRIES;
    }
    if (viewsAhead > 0) {
      StackReserve.ensure(); // The body may have used up the transaction's reserve.
      view = tl2().readViews().open();
      viewsAhead--;
    }
    needsReset = stoppedLogging = true;
    // The reads so far belong to the view if they still hold.
    if (view != null && !Tl2Engine.readsHold(this)) {
      throw abort();
    }
  }

  private Tl2Engine tl2() {
    return (Tl2Engine) engine();
  }
}
