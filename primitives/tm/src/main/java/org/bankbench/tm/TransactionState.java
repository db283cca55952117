package org.bankbench.tm;

import java.util.List;
import org.bankbench.support.PaddedLong;
import org.bankbench.support.ThreadCounters;
import org.jspecify.annotations.Nullable;

/**
 * What {@link TransactionRunner} and the engines know about one thread's transaction. {@link
 * Transaction} adds what a body can do. They are one object with the log, so that an access follows
 * no pointer.
 *
 * <p>A transfer takes some 30 ns, so each store counts. Fields that a plain transaction leaves
 * alone are not reset after it: whoever changes one also sets {@link #needsReset}.
 */
abstract sealed class TransactionState extends TransactionLog permits Transaction {
  // The kinds of attempt, which Engine explains. Numbers, because they are added to its id.
  // Those below SERIAL run beside other software attempts.
  static final int OPTIMISTIC = 0;
  static final int LOCKING = 1;
  static final int SERIAL = 2;
  static final int DIRECT = 3;
  static final int KINDS = 4;

  private static final long IDLE = 0;
  private static final long CLOSED = -1;

  /*
   * Optimism alone would let short writers starve a long reader. So a transaction has a retry
   * budget, counted in log entries, that failed attempts use up. With none left it is starving, and
   * its next attempt is serial. The work wasted before that is linear in its size.
   */
  private static final int RETRY_BUDGET = 1024;
  private static final int COST_OF_A_RETRY = 64;

  /*
   * A check of the log that succeeds is no conflict, and costs none of that budget. But a check at
   * every read would take quadratic time, so all checks together may visit this many entries:
   * enough to check after each of 600 reads.
   */
  private static final int REVALIDATION_BUDGET = 1 << 18;
  private static final int COST_OF_A_REVALIDATION = 32;

  /** The version of a cell that this thread holds: locked, later than any time, and its own. */
  final long lockWord = Long.MAX_VALUE - Engine.TICK * Thread.currentThread().threadId();

  /** The memory last used; null if none, or if an error has left this object in no known state. */
  @Nullable Engine engine;

  @SuppressWarnings("NullAway.Init") // Set with the engine.
  SerialLock serialLock;

  /** The serial lock's word, which two-phase locking reads after every lock. */
  @SuppressWarnings("NullAway.Init") // Set with the engine.
  PaddedLong serialOwner;

  @SuppressWarnings("NullAway.Init") // Set with the engine.
  ThreadCounters.Stripe<TmEvent> events;

  /**
   * While a body may use cells, the engine's id plus the kind of attempt: so one subtraction checks
   * a cell and chooses its path. Otherwise {@link #CLOSED}, or between transactions {@link #IDLE}.
   */
  long access = IDLE;

  /** The kind of the latest attempt. */
  int kind;

  /** Optimistic: the time at which all reads so far are known to be consistent. */
  long snapshot;

  /** NOrec and the hybrids: the value of the clock while this thread has it locked, else 0. */
  long lockedClock;

  /** Two-phase locking: the cell that made the last attempt fail. */
  @Nullable TmCell conflictingCell;

  /** Hybrids: whether this attempt is counted among those in software. */
  boolean announced;

  /** Hybrids: the class of the last body, if that committed in hardware. */
  @Nullable Class<?> lastHardwareBody;

  /** Hybrids: otherwise, the history of the last body. */
  @Nullable HardwareHistory pendingHistory;

  /** Direct: 1 if software must be able to tell what was written, else 0. */
  int notesPerWrite;

  /** Direct: the version that written cells then get. */
  long directVersion;

  boolean wroteDirectly;

  /** Whether any field from here on needs to be reset. */
  boolean needsReset;

  /** Direct: a cell with a lower version is logged before it is written. 0 in hardware. */
  long undoBelow;

  /** Whether the transaction is at the head of the {@link SerialLock}'s queue, and since when. */
  boolean isFirstInQueue;

  long firstInQueueSince;

  /** Whether the attempt was closed in order to wait for a change. */
  boolean retrying;

  /** The least limit of the attempt's calls to {@link Transaction#retryFor}, in nanoseconds. */
  long waitLimit = RetryWaiter.NO_LIMIT;

  /** Null until an attempt has ended in {@link Transaction#retry}. */
  @Nullable RetryWaiter waiter;

  @Nullable List<Runnable> actions;

  /** Whether the attempt has read through a {@link ReadView}, which logs nothing. */
  boolean usedReadView;

  private int retryBudget = RETRY_BUDGET;
  private int revalidationBudget = REVALIDATION_BUDGET;
  private int failures;

  final TransactionLog log() {
    return this;
  }

  /** Prepares for the blocks of another memory. */
  final void bind(Engine chosen) {
    if (isRunning()) {
      throw new IllegalStateException("a transaction cannot span two memories");
    }
    chosen.serialLock.checkUsable();
    events = chosen.events.stripe();
    serialLock = chosen.serialLock;
    serialOwner = serialLock.owner;
    lastHardwareBody = null;
    engine = chosen;
  }

  /** Starts an attempt, whose body may use the engine's cells. */
  final void open(Engine chosen, int attemptKind) {
    kind = attemptKind;
    access = chosen.id + attemptKind;
  }

  /** Keeps the attempt from taking more cells or committing, whatever its body catches. */
  final void close() {
    needsReset = true;
    access = CLOSED;
  }

  /** Forgets an attempt that holds no more locks. */
  final void forgetAttempt() {
    log().clear();
    undoBelow = 0;
    retrying = false;
    waitLimit = RetryWaiter.NO_LIMIT;
    actions = null;
    usedReadView = false;
  }

  /** Ends a transaction that holds no more locks. */
  final void end() {
    if (needsReset) {
      serialLock.release(this);
      forgetAttempt();
      restoreBudgets();
      waiter = null;
      needsReset = false;
    }
    log().clear();
    access = IDLE;
  }

  final boolean isRunning() {
    return access != IDLE;
  }

  /** Says whether the attempt has failed, or asked to wait. */
  final boolean isClosed() {
    return access == CLOSED;
  }

  /** Says whether the log has every cell that the attempt has read. */
  final boolean logsReads() {
    return kind < SERIAL ? !usedReadView : kind == SERIAL && waiter != null;
  }

  final boolean hasFailed() {
    return failures > 0;
  }

  final boolean isStarving() {
    return retryBudget <= 0;
  }

  final void exhaustRetryBudget() {
    needsReset = true;
    retryBudget = 0;
  }

  final void restoreBudgets() {
    retryBudget = RETRY_BUDGET;
    revalidationBudget = REVALIDATION_BUDGET;
    failures = 0;
  }

  /** Pays for a failed attempt, and returns how many there have been. */
  final int chargeForFailure() {
    needsReset = true;
    retryBudget -= COST_OF_A_RETRY + log().size();
    return ++failures;
  }

  /** Pays for one more pass over the log. False means that the attempt should be given up. */
  final boolean mayRevalidate() {
    needsReset = true;
    revalidationBudget -= COST_OF_A_REVALIDATION + log().size();
    if (revalidationBudget < 0) {
      exhaustRetryBudget();
    }
    return revalidationBudget >= 0;
  }
}
