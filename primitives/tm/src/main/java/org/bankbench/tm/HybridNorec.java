package org.bankbench.tm;

import java.lang.invoke.VarHandle;
import java.util.concurrent.ThreadLocalRandom;
import org.bankbench.rtm.AbortCause;
import org.bankbench.rtm.RetryPolicy;
import org.bankbench.rtm.Rtm;
import org.bankbench.support.Backoff;
import org.bankbench.support.PaddedLong;
import org.jspecify.annotations.Nullable;

/**
 * Hybrid NOrec: a body runs as a hardware transaction if it can, and under {@link Norec} if it
 * cannot. The two kinds run side by side, and keep each other right through three words:
 *
 * <ul>
 *   <li>Hardware reads {@code barrier} first. Software raises it while it holds the clock, which
 *       aborts all hardware, so none sees half a commit.
 *   <li>A hardware writer advances the clock last, so that software checks its reads again.
 *   <li>It skips that while {@code inSoftware} is 0. Then hardware transactions write no shared
 *       word, and conflict only over cells.
 * </ul>
 *
 * <p>A hardware attempt takes effect when it commits, a software one as in NOrec. Blocking.
 *
 * <p>Source: Dalessandro, Carouge, White, Lev, Moir, Scott and Spear, "Hybrid NOrec" (ASPLOS 2011).
 * Departures: software advances the same clock as hardware, and so polls one word instead of two;
 * and the JVM calls for the two measures explained below.
 */
class HybridNorec extends Norec {
  /*
   * Rehearsal. Code that has only ever run inside a hardware transaction never gets to run (see
   * org.bankbench.rtm). So after aborts that the JVM may have caused, a transaction sometimes takes
   * the lock and runs the hardware's own code under it, which lets the JVM link or compile whatever
   * was in the way. From begin to end the two must share every call site and branch, and differ only
   * in data.
   *
   * Yielding. A virtual thread that yields in a body leaves its hardware transaction open for the
   * next thread on the carrier, who would see its half-done work. So every thread aborts any open
   * transaction before it begins one, uses a value that it read in software, or takes the lock.
   */

  /** Some bodies can never run in hardware, and should not always stop everyone else. */
  private static final int REHEARSE_ONE_IN = 8;

  /** An abort code that is not retried. Outside a hardware transaction, an abort does nothing. */
  private static final int GIVE_UP = 1;

  private final RetryPolicy policy;

  /** The clock's holder sets this to the locked clock, and clears it before it unlocks. */
  private final PaddedLong barrier = PaddedLong.zero();

  /** The number of optimistic software attempts. Each adds and removes itself. */
  private final PaddedLong inSoftware = PaddedLong.zero();

  HybridNorec(RetryPolicy policy) {
    this.policy = policy;
  }

  @Override
  final <A extends @Nullable Object, B extends @Nullable Object> long run(
      A first, B second, long number, TransactionalMemory.Body<A, B> body) {
    Transaction tx = Transactions.current();
    if (tx.joins(this)) {
      return body.run(tx, first, second, number);
    }
    awaitNoBarrier();
    boolean inHardware = true;
    int status;
    for (int attempts = 1; (status = Rtm.beginOutermost(inHardware)) != Rtm.STARTED; ) {
      if (!prepareRetry(attempts++, status)) {
        if (!shouldRehearse(status)) {
          return tx.runInSoftware(first, second, number, body);
        }
        inHardware = false;
        lock(tx);
      }
    }
    if (barrier.getVolatile() != tx.lockedClock) {
      Rtm.abort(Rtm.BUSY);
    }
    tx.openDirect(id);
    try {
      return body.run(tx, first, second, number);
    } catch (Throwable thrown) {
      // Hardware keeps no undo log. It aborts, and the body runs again in software to throw there.
      Rtm.abort(GIVE_UP);
      tx.log.undo();
      throw thrown;
    } finally {
      end(tx, tx.closeDirect(), inHardware);
      finishDirect(tx, inHardware);
    }
  }

  private static void finishDirect(Transaction tx, boolean inHardware) {
    if (inHardware) {
      tx.events.increment(TmEvent.HARDWARE_COMMIT);
    } else {
      tx.log.clear();
      tx.events.increment(TmEvent.SERIAL_COMMIT);
    }
  }

  @Override
  final void begin(Transaction tx) {
    if (!tx.isStarving()) {
      // Before the snapshot, so that any hardware commit after it advances the clock.
      inSoftware.add(1);
    }
    super.begin(tx);
  }

  @Override
  final boolean read(Transaction tx, Log.Entry entry) {
    boolean consistent = super.read(tx, entry);
    Rtm.abort(GIVE_UP);
    return consistent;
  }

  @Override
  final boolean commit(Transaction tx) {
    boolean committed = super.commit(tx);
    if (!tx.isolated) {
      inSoftware.add(-1);
    }
    return committed;
  }

  /** Commits the hardware transaction, or lets go of the lock that stood for it. */
  final void end(Transaction tx, boolean wrote, boolean inHardware) {
    if (wrote && inSoftware.getVolatile() != 0) {
      long now = clock.getVolatile();
      if ((now & LOCKED) != (tx.lockedClock & LOCKED)) {
        Rtm.abort(Rtm.BUSY); // Software has checked its reads, and is about to raise the barrier.
      }
      clock.setRelease(now + TICK);
    }
    Rtm.endOutermost(inHardware);
    if (!inHardware) {
      unlock(tx);
    }
  }

  @Override
  final boolean tryLock(Transaction tx) {
    Rtm.abort(GIVE_UP);
    if (!super.tryLock(tx)) {
      return false;
    }
    barrier.setRelease(tx.lockedClock);
    VarHandle.fullFence(); // Running hardware must abort before we touch a cell.
    return true;
  }

  @Override
  final void unlock(Transaction tx) {
    barrier.setRelease(0);
    super.unlock(tx);
  }

  /** Handles a hardware abort. Returns true when it is time to try the hardware again. */
  final boolean prepareRetry(int attempts, int status) {
    events.increment(
        switch (AbortCause.of(status)) {
          case CONFLICT -> TmEvent.ABORT_CONFLICT;
          case CAPACITY -> TmEvent.ABORT_CAPACITY;
          case EXPLICIT -> TmEvent.ABORT_EXPLICIT;
          case DEBUG, OTHER -> TmEvent.ABORT_OTHER;
        });
    if (!policy.shouldRetry(attempts, status)) {
      return false;
    }
    Backoff.jitter(attempts);
    awaitNoBarrier();
    return true;
  }

  /** Starting under a raised barrier would only burn attempts. */
  private void awaitNoBarrier() {
    for (int round = 0; barrier.getVolatile() != 0; ) {
      round = Backoff.pause(round);
    }
  }

  private static boolean shouldRehearse(int status) {
    return AbortCause.rehearsalMayHelp(status)
        && ThreadLocalRandom.current().nextInt(REHEARSE_ONE_IN) == 0;
  }
}
