package org.bankbench.tm;

import java.util.concurrent.ThreadLocalRandom;
import org.bankbench.rtm.AbortCause;
import org.bankbench.rtm.RetryPolicy;
import org.bankbench.rtm.Rtm;
import org.bankbench.support.Backoff;
import org.bankbench.support.PaddedLongs;

/**
 * Hybrid NOrec: a body runs as a hardware transaction if it can, and under {@link Norec} if it
 * cannot. The two kinds run side by side, and keep each other right through three words:
 *
 * <ul>
 *   <li>Hardware reads {@code BARRIER} first. Software raises it while it holds the clock, which
 *       aborts all hardware, so none sees half a commit.
 *   <li>A hardware writer advances the clock last, so that software checks its reads again.
 *   <li>It skips that while {@code IN_SOFTWARE} is 0. Then hardware transactions write no shared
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
   * org.bankbench.rtm). So a hardware attempt and one that runs alone under the lock share every
   * call site and branch, and differ only in data. After aborts with no stated cause, a transaction
   * sometimes runs alone, which lets the JVM link or recompile whatever was in the way.
   *
   * Yielding. A virtual thread that yields in a body leaves its hardware transaction open for the
   * next thread on the carrier. That thread sees no half-done work, since even hardware keeps its
   * writes in the log until the commit. And it aborts the open transaction before it writes a cell.
   */

  /** Equal to the clock's lock bit, but raised just after it. Written by the clock's holder. */
  private static final int BARRIER = 0;

  /** The number of optimistic software attempts. Each adds and removes itself. */
  private static final int IN_SOFTWARE = 1;

  /** Some bodies can never run in hardware, and should not always stop everyone else. */
  private static final int REHEARSE_ONE_IN = 8;

  final RetryPolicy policy;
  private final PaddedLongs words = new PaddedLongs(2);

  HybridNorec(RetryPolicy policy) {
    this.policy = policy;
  }

  @Override
  final void begin(Transaction tx) {
    if (tx.isFirstAttempt() && policy.maxAttempts() > 0) {
      awaitNoBarrier();
      tx.inHardware = true;
    } else if (tx.isStarving()) {
      lock(tx);
    } else {
      beginInSoftware(tx);
      return;
    }
    int status;
    for (int attempts = 1; (status = Rtm.beginOutermost(tx.inHardware)) != Rtm.STARTED; ) {
      if (!prepareRetry(attempts++, status)) {
        tx.inHardware = false;
        if (!shouldRehearse(status)) {
          beginInSoftware(tx);
          return;
        }
        lock(tx);
      }
    }
    if (words.getVolatile(BARRIER) != tx.heldLock) {
      Rtm.abort(Rtm.BUSY);
    }
    tx.isolated = true;
  }

  @Override
  final boolean commit(Transaction tx) {
    if (!tx.isolated) {
      boolean committed = commitInSoftware(tx);
      words.getAndAdd(IN_SOFTWARE, -1);
      return committed;
    }
    writeAndEnd(tx, tx.inHardware);
    return true;
  }

  boolean commitInSoftware(Transaction tx) {
    return super.commit(tx);
  }

  /** Stores the log and ends the hardware transaction, or lets go of the lock that stood for it. */
  final void writeAndEnd(Transaction tx, boolean inHardware) {
    tx.log.writeBack();
    if (tx.log.hasWrites() && words.getVolatile(IN_SOFTWARE) != 0) {
      long now = clock.getVolatile(0);
      if ((now & LOCKED) != tx.heldLock) {
        Rtm.abort(Rtm.BUSY); // Software has checked its reads, and is about to raise the barrier.
      }
      clock.setRelease(0, now + TICK);
    }
    Rtm.endOutermost(inHardware);
    if (!inHardware) {
      unlock(tx);
    }
  }

  @Override
  final boolean tryLock(Transaction tx) {
    Rtm.endOutermost(false); // Aborts a transaction that a yielding thread has left open.
    if (!super.tryLock(tx)) {
      return false;
    }
    // A full fence: running hardware must abort before we touch a cell.
    words.setVolatile(BARRIER, LOCKED);
    tx.heldLock = LOCKED;
    return true;
  }

  @Override
  final void unlock(Transaction tx) {
    tx.heldLock = 0;
    words.setRelease(BARRIER, 0);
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

  private void beginInSoftware(Transaction tx) {
    // First, so that any hardware commit after our snapshot advances the clock.
    words.getAndAdd(IN_SOFTWARE, 1);
    tx.snapshot = awaitUnlockedClock();
  }

  /** Starting under a raised barrier would only burn attempts. */
  private void awaitNoBarrier() {
    for (int round = 0; words.getAcquire(BARRIER) != 0; ) {
      round = Backoff.pause(round);
    }
  }

  private static boolean shouldRehearse(int status) {
    return AbortCause.of(status) == AbortCause.OTHER
        && ThreadLocalRandom.current().nextInt(REHEARSE_ONE_IN) == 0;
  }
}
