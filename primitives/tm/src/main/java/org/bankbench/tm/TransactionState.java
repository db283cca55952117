package org.bankbench.tm;

import java.util.List;
import org.bankbench.support.PaddedLong;
import org.bankbench.support.ThreadCounters;
import org.jspecify.annotations.Nullable;

/**
 * What {@link TransactionRunner} knows about one thread's transaction, on any engine. {@link
 * Transaction} adds what a body can do, and each engine's subclass what only that engine needs.
 * They are one object with the log, so that an access follows no pointer.
 *
 * <p>A transfer takes some 20 ns, so each store counts. Fields that a plain transaction leaves
 * alone are not reset after it: whoever changes one also sets {@link #needsReset}.
 */
abstract sealed class TransactionState extends TransactionLog permits Transaction {
  // The kinds of attempt, which Engine explains. Numbers, because they are added to its id.
  static final int CONCURRENT = 0;
  static final int SERIAL = 1;
  static final int DIRECT = 2;
  static final int KINDS = 3;

  /** In place of a kind: the attempt has been rolled back, and holds no lock. */
  static final int UNDONE = -1;

  private static final long IDLE = 0;
  private static final long CLOSED = -1;

  /*
   * Optimism alone would let short writers starve a long reader. So a transaction has a retry
   * budget, counted in log entries, that failed attempts use up. With none left it is starving, and
   * its next attempt is serial. The work wasted before that is linear in its size.
   */
  private static final int RETRY_BUDGET = 1024;
  private static final int COST_OF_A_RETRY = 64;

  /** The version of a cell that this thread holds: locked, later than any time, and its own. */
  final long lockWord = Long.MAX_VALUE - Engine.TICK * Thread.currentThread().threadId();

  /**
   * The memory last used. Null if the thread has since used another kind of engine, or if an error
   * has left this object in no known state.
   */
  @Nullable Engine<?> engine;

  /** The class of the engines that this object serves. */
  @Nullable Class<?> engineClass;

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

  /** Whether any field from here on needs to be reset. */
  boolean needsReset;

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

  private int retryBudget = RETRY_BUDGET;
  private int failures;

  final TransactionLog log() {
    return this;
  }

  /** Prepares for the blocks of another memory. */
  void bind(Engine<?> chosen) {
    engineClass = chosen.getClass();
    chosen.serialLock.checkUsable();
    events = chosen.events.stripe();
    serialLock = chosen.serialLock;
    serialOwner = serialLock.owner;
    engine = chosen;
  }

  /** Starts an attempt, whose body may use the engine's cells. */
  final void open(Engine<?> chosen, int attemptKind) {
    kind = attemptKind;
    access = chosen.id + attemptKind;
  }

  /** Keeps the attempt from taking more cells or committing, whatever its body catches. */
  final void close() {
    needsReset = true;
    access = CLOSED;
  }

  /** Forgets an attempt that holds no more locks. */
  void forgetAttempt() {
    log().clear();
    kind = CONCURRENT;
    retrying = false;
    waitLimit = RetryWaiter.NO_LIMIT;
    actions = null;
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

  /** Says whether a concurrent attempt is open, and the cell is of its memory. */
  final boolean isConcurrentOn(TmCell cell) {
    return access == cell.engineId + CONCURRENT;
  }

  final boolean isRunning() {
    return access != IDLE;
  }

  /** Says whether an attempt has begun, and has neither failed nor asked to wait. */
  final boolean isOpen() {
    return isRunning() && !isClosed();
  }

  /** Says whether the attempt has failed, or asked to wait. */
  final boolean isClosed() {
    return access == CLOSED;
  }

  /** Says whether the log has every cell that the attempt has read. */
  boolean logsReads() {
    return kind == CONCURRENT || (kind == SERIAL && waiter != null);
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

  void restoreBudgets() {
    retryBudget = RETRY_BUDGET;
    failures = 0;
  }

  /** Pays for a failed attempt, and returns how many there have been. */
  final int chargeForFailure() {
    needsReset = true;
    retryBudget -= COST_OF_A_RETRY + log().size();
    return ++failures;
  }
}
