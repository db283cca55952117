package org.bankbench.tm;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.bankbench.support.Backoff;
import org.bankbench.support.PaddedLong;
import org.bankbench.support.StackReserve;
import org.bankbench.support.ThreadCounters;
import org.jspecify.annotations.Nullable;

/**
 * A concurrency control. Each software attempt runs from {@link #begin} to a {@link #commit} that
 * succeeds, or else to {@link #rollBack}. It is one of two kinds:
 *
 * <ul>
 *   <li>A <em>concurrent</em> attempt runs beside others, in the engine's own way. The engine's
 *       subclass of {@link Transaction} has its state, and its reads and writes.
 *   <li>A <em>serial</em> one holds the {@link SerialLock}, so no other commit can interleave. It
 *       reads in place, locks only the cells that it writes, and cannot fail.
 * </ul>
 *
 * <p>A hybrid also has <em>direct</em> attempts, which use cells without calling the engine.
 *
 * <p>A body may overflow the stack in any call to the engine, and may even catch that and go on. So
 * a lock is noted in the transaction before any further method is called, and {@link #rollBack}
 * goes by those notes alone.
 */
abstract class Engine<T extends Transaction> {
  /** The low bit of a clock or a version. Time advances in steps of {@link #TICK}, above it. */
  static final long LOCKED = 1;

  static final long TICK = 2;

  private static final AtomicLong IDS = new AtomicLong();

  /** A positive multiple of {@code KINDS}, so that an id plus a kind of attempt names both. */
  final long id = IDS.addAndGet(Transaction.KINDS);

  final ThreadCounters<TmEvent> events = new ThreadCounters<>(TmEvent.class);

  /** The time. Each engine says who writes it. */
  final PaddedLong clock = PaddedLong.zero();

  final SerialLock serialLock = new SerialLock();

  /** Guards the waiters of all cells. */
  final Object waitersLock = new Object();

  /** The waiters of any cell, with their threads. Guarded by {@link #waitersLock}. */
  final Map<RetryWaiter, Thread> allWaiters = new HashMap<>();

  Engine() {
    StackReserve.ensure(); // A class that is first used at the end of the stack fails for good.
  }

  /** Returns an idle transaction, which may go on to serve any engine of this class. */
  abstract T newTransaction();

  /**
   * Hybrids: commits a direct attempt, leaves it {@linkplain Transaction#isOpen open} and returns
   * its result. If none is left open, software takes over. If this throws, the caller rolls back.
   *
   * @param source the object that the user gave as the body, which {@code body} may only wrap
   */
  <A extends @Nullable Object, B extends @Nullable Object> long tryDirectly(
      T tx, A first, B second, long number, TransactionalMemory.Body<A, B> body, Object source) {
    return 0;
  }

  /** Opens a software attempt, which must be serial if the transaction is starving. */
  abstract void begin(T tx);

  /** Waits for whoever has locked a cell, before a read that is not logged. */
  abstract void awaitEarlierWriters(Transaction tx, TmCell cell);

  /** Locks and logs a cell, so that it can be written, or returns false. */
  abstract boolean acquire(Transaction tx, TmCell cell);

  /** Makes the writes visible and lets go of all locks, or returns false. */
  abstract boolean commit(T tx);

  /** Undoes whatever the attempt has done, and lets go of all locks. */
  abstract void rollBack(T tx);

  /** After a failed attempt: waits until another has a better chance. */
  void backOff(T tx, int failures) {
    Backoff.jitter(failures);
  }

  /** Called with 1 before a transaction waits for a change, and with -1 afterwards. */
  void countWaiters(int change) {}

  /** Starts a read of one cell outside a transaction. Returns a stamp for {@link #endRead}. */
  abstract long beginRead(TmCell cell);

  /** Says whether what was loaded since {@link #beginRead} is committed, with no writer at work. */
  abstract boolean endRead(TmCell cell, long stamp);

  /**
   * Changes one cell outside a transaction, if it holds the old value, nobody waits for it and
   * nothing is in the way. Never waits; false means that a transaction must do the work.
   */
  abstract boolean tryReplace(
      Transaction tx,
      TmCell cell,
      long oldBits,
      @Nullable Object oldRef,
      long newBits,
      @Nullable Object newRef);

  static boolean isLocked(long word) {
    return (word & LOCKED) != 0;
  }

  /** Counts why an attempt fails, and returns false. */
  static boolean fail(Transaction tx, TmEvent cause) {
    tx.events.increment(cause);
    return false;
  }
}
