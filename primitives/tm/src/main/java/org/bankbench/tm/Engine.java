package org.bankbench.tm;

import java.util.concurrent.atomic.AtomicLong;
import org.bankbench.support.Backoff;
import org.bankbench.support.PaddedLong;
import org.bankbench.support.ThreadCounters;
import org.jspecify.annotations.Nullable;

/**
 * A concurrency control. Each software attempt runs from {@link #begin} to {@link #commit} or
 * {@link #rollBack}, in one of two ways:
 *
 * <ul>
 *   <li>An <em>optimistic</em> attempt has its reads checked, and keeps its writes in the log.
 *   <li>An <em>isolated</em> one reads and writes cells in place. No other commit can interleave,
 *       because other writers wait for it. It cannot fail.
 * </ul>
 *
 * <p>A <em>direct</em> attempt uses cells in place without even calling the engine. Hardware
 * attempts do, and NOrec's isolated ones.
 */
abstract class Engine {
  /** The low bit of a clock or a version. Time advances in steps of {@link #TICK}, above it. */
  static final long LOCKED = 1;

  static final long TICK = 2;

  private static final AtomicLong IDS = new AtomicLong();

  /** Positive, and different for every engine. */
  final long id = IDS.incrementAndGet();

  final ThreadCounters<TmEvent> events = new ThreadCounters<>(TmEvent.class);

  /** One word: the time, and a lock bit. Each engine says who writes it. */
  final PaddedLong clock = PaddedLong.zero();

  /** Runs a body as a transaction of its own, or as part of the one that this thread is in. */
  <A extends @Nullable Object, B extends @Nullable Object> long run(
      A first, B second, long number, TransactionalMemory.Body<A, B> body) {
    Transaction tx = Transactions.current();
    return tx.joins(this)
        ? body.run(tx, first, second, number)
        : tx.runInSoftware(first, second, number, body);
  }

  /** Starts a software attempt, which must be isolated if the transaction is starving. */
  abstract void begin(Transaction tx);

  /** Optimistic: loads an entry, consistently with all earlier reads, or returns false. */
  abstract boolean read(Transaction tx, Log.Entry entry);

  /** Isolated but not direct: called before a cell is read. */
  void beforeRead(Cell cell) {}

  /** Isolated but not direct: called before a cell is written, to save it for undo. */
  void beforeWrite(Transaction tx, Cell cell) {}

  /** Makes the writes visible, or returns false; either way, lets go of all that is held. */
  abstract boolean commit(Transaction tx);

  /** Ends an attempt with no effect, by committing nothing. */
  void rollBack(Transaction tx) {
    if (tx.isolated) {
      tx.log.undo();
    } else {
      tx.log.clear();
    }
    commit(tx);
  }

  static boolean isLocked(long word) {
    return (word & LOCKED) != 0;
  }

  /** Waits until the clock is unlocked, and returns it. */
  final long awaitUnlockedClock() {
    for (int round = 0; ; round = Backoff.pause(round)) {
      long now = clock.getVolatile();
      if (!isLocked(now)) {
        return now;
      }
    }
  }

  /** Counts why an attempt fails, and returns false. */
  final boolean fail(TmEvent cause) {
    events.increment(cause);
    return false;
  }
}
