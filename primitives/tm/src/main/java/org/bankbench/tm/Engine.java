package org.bankbench.tm;

import org.bankbench.support.Backoff;
import org.bankbench.support.PaddedLongs;
import org.bankbench.support.ThreadCounters;

/**
 * A concurrency control. An attempt calls {@link #begin}, then {@link #read} any number of times,
 * and always {@link #commit}: an attempt that is rolled back commits an empty log.
 *
 * <p>An attempt is either optimistic, and has its reads checked, or {@linkplain
 * Transaction#isolated isolated}, and cannot fail in software.
 */
abstract class Engine {
  /** The low bit of a clock or a version. Time advances in steps of {@link #TICK}, above it. */
  static final long LOCKED = 1;

  static final long TICK = 2;

  final ThreadCounters<TmEvent> events = new ThreadCounters<>(TmEvent.class);

  /** One word: the time, and a lock bit. Each engine says who writes it. */
  final PaddedLongs clock = new PaddedLongs(1);

  /** Starts an attempt, which must be isolated if the transaction is starving. */
  abstract void begin(Transaction tx);

  /** Loads an entry, consistently with all earlier reads, or returns false if that cannot be. */
  abstract boolean read(Transaction tx, Log.Entry entry);

  /** Called before an isolated attempt reads a cell in place. */
  void awaitStable(Cell cell) {}

  /** Makes the log's writes visible, or returns false; either way, lets go of all it holds. */
  abstract boolean commit(Transaction tx);

  static boolean isLocked(long word) {
    return (word & LOCKED) != 0;
  }

  /** Waits until the clock is unlocked, and returns it. */
  final long awaitUnlockedClock() {
    for (int round = 0; ; round = Backoff.pause(round)) {
      long now = clock.getVolatile(0);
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
