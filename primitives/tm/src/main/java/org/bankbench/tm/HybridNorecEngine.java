package org.bankbench.tm;

import java.lang.invoke.VarHandle;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.bankbench.rtm.AbortCause;
import org.bankbench.rtm.RetryPolicy;
import org.bankbench.rtm.Rtm;
import org.bankbench.support.Backoff;
import org.bankbench.support.PaddedLong;
import org.jspecify.annotations.Nullable;

/**
 * Hybrid NOrec: a body runs as a hardware transaction if it can, and under {@link NorecEngine} if
 * it cannot. The two kinds run side by side, and keep each other right through three words:
 *
 * <ul>
 *   <li>Hardware reads {@code barrier} first. Software raises it while it holds the clock, which
 *       aborts all hardware, so none sees half a commit.
 *   <li>A hardware writer sets the versions of its cells and looks for their waiters. Last, it
 *       looks at the serial lock and advances the clock, so that software checks its reads again.
 *   <li>It skips all that while {@code inSoftware} is 0. Then hardware transactions write no shared
 *       word, and conflict only over cells.
 * </ul>
 *
 * <p>A hardware attempt takes effect when it commits, a software one as in NOrec. Blocking.
 *
 * <p>Source: Dalessandro, Carouge, White, Lev, Moir, Scott and Spear, "Hybrid NOrec" (ASPLOS 2011).
 * Departures: software advances the same clock as hardware, and so polls one word instead of two; a
 * body that keeps outgrowing the hardware mostly skips it (see {@link HardwareHistory}); and the
 * JVM calls for the two measures explained below.
 */
class HybridNorecEngine extends NorecEngine {
  /*
   * Rehearsal. The JVM cannot link or compile code inside a hardware transaction, so code that runs
   * nowhere else aborts every time (see org.bankbench.rtm).
   * So after aborts that the JVM may have caused, a transaction sometimes takes
   * the lock and runs the hardware's own code under it, which lets the JVM link or compile whatever
   * was in the way. From begin to end the two must share every call site and branch, and differ only
   * in data.
   *
   * Yielding. A virtual thread that yields in a body leaves its hardware transaction open for the
   * next thread on the carrier, who would see its half-done work. So every thread aborts any open
   * transaction before it begins one, uses a value that it read in software, or takes the lock.
   */

  /**
   * Hardware must set the versions of the cells that it writes, but reading the clock that early
   * would make every software commit abort it. So it uses a time this far ahead, chosen before it
   * begins, and checks at its end that the clock has not got there. A version that is too late only
   * costs readers a check.
   */
  private static final long VERSION_LEAD = 64 * TICK;

  /** The low half of {@code inSoftware} counts attempts, and the high half waiters. */
  private static final long ONE_WAITER = 1L << 32;

  /** An abort code that is not retried. Outside a hardware transaction, an abort does nothing. */
  private static final int GIVE_UP = 1;

  private final RetryPolicy policy;

  /** The clock's holder sets this to the locked clock, and clears it before it unlocks. */
  private final PaddedLong barrier = PaddedLong.zero();

  /** Counts software attempts and waiters. Each adds and removes itself. */
  private final PaddedLong inSoftware = PaddedLong.zero();

  /** By the class of the body, which for a lambda means its place in the source. */
  private final ConcurrentMap<Class<?>, HardwareHistory> histories = new ConcurrentHashMap<>();

  HybridNorecEngine(RetryPolicy policy) {
    this.policy = policy;
    Rtm.abort(GIVE_UP); // A roll-back needs this call linked: see CallSiteLinker.
  }

  @Override
  final HybridTransaction newTransaction() {
    return new HybridTransaction();
  }

  @Override
  final <A extends @Nullable Object, B extends @Nullable Object> long tryDirectly(
      NorecTransaction own,
      A first,
      B second,
      long number,
      TransactionalMemory.Body<A, B> body,
      Object source) {
    var tx = (HybridTransaction) own;
    if (source.getClass() != tx.lastHardwareBody && historyOf(tx, source).shouldSkip()) {
      return 0;
    }
    prepareHardware(tx);
    boolean inHardware = true;
    int status;
    for (int attempts = 1; (status = Rtm.beginOutermost(inHardware)) != Rtm.STARTED; ) {
      if (!prepareRetry(tx, attempts++, status)) {
        if (!historyOf(tx, source).recordFailure(status)) {
          return 0;
        }
        inHardware = false;
        prepareRehearsal(tx);
      }
    }
    abortIfBusy(barrier.getVolatile());
    tx.open(this, Transaction.DIRECT);
    long result = 0;
    try {
      result = body.run(tx, first, second, number);
    } catch (Throwable thrown) {
      // Hardware keeps no undo log. It aborts, and the body runs again in software to throw there.
      Rtm.abort(GIVE_UP);
      if (!tx.isClosed()) {
        throw thrown;
      }
    }
    if (tx.isClosed() || tx.log().hasWaiters) {
      Rtm.abort(GIVE_UP); // Only software can wait for a change, or wake a waiter.
      if (tx.isClosed()) {
        TransactionRunner.prepareNextAttempt(this, tx);
        return 0;
      }
    }
    end(tx, tx.wroteDirectly, inHardware);
    tx.events.increment(inHardware ? TmEvent.HARDWARE_COMMIT : TmEvent.SERIAL_COMMIT);
    if (!inHardware) {
      super.commit(tx);
    } else {
      recordHardwareCommit(tx, source);
    }
    return result;
  }

  @Override
  final void begin(NorecTransaction tx) {
    // Before the snapshot, so that any hardware commit after it advances the clock.
    inSoftware.add(1);
    ((HybridTransaction) tx).announced = true;
    super.begin(tx);
  }

  @Override
  final boolean read(NorecTransaction tx, LogEntry entry) {
    boolean consistent = super.read(tx, entry);
    abortLeftOpen();
    return consistent;
  }

  /**
   * Hardware writers cannot commit while the serial lock is held, but one may have been left open.
   */
  @Override
  final void awaitEarlierWriters(Transaction tx, TmCell cell) {
    abortLeftOpen();
  }

  @Override
  final boolean commit(NorecTransaction tx) {
    boolean committed = super.commit(tx);
    leaveSoftware((HybridTransaction) tx);
    return committed;
  }

  @Override
  final void rollBack(NorecTransaction tx) {
    Rtm.abort(GIVE_UP);
    super.rollBack(tx);
    leaveSoftware((HybridTransaction) tx);
  }

  /**
   * Goes by the clock alone. This reader is not counted in {@code inSoftware}, so hardware may give
   * the cell a version that the clock has long passed.
   */
  @Override
  final boolean endRead(TmCell cell, long stamp) {
    abortLeftOpen();
    VarHandle.acquireFence();
    return !isLocked(stamp) && clock.getVolatile() == stamp;
  }

  /** Taking the lock would abort all hardware, so even one cell is changed by a transaction. */
  @Override
  final boolean tryReplace(
      Transaction tx,
      TmCell cell,
      long oldBits,
      @Nullable Object oldRef,
      long newBits,
      @Nullable Object newRef) {
    return false;
  }

  @Override
  final void countWaiters(int change) {
    inSoftware.add(change * ONE_WAITER);
  }

  /** Commits the hardware transaction. Under the lock, takes the same steps to no effect. */
  final void end(HybridTransaction tx, boolean wrote, boolean inHardware) {
    long others = wrote ? inSoftware.getVolatile() : 0;
    // Any that came after an attempt without notes began would need its writes noted.
    long unnoted = others & (tx.notesPerWrite - 1);
    abortIfBusy(unnoted | tx.lockedClock);
    if ((others & (ONE_WAITER - 1)) != 0) {
      long now = clock.getVolatile();
      long versionsTooOld = (tx.directVersion - 1 - now) >>> 63;
      // A locked clock means that software is about to raise the barrier.
      abortIfBusy((now & LOCKED) | versionsTooOld | SerialLock.blocker(tx));
      clock.setRelease(now + TICK);
    }
    Rtm.endOutermost(inHardware);
  }

  /**
   * Aborts for a retry, unless {@code reasons} is 0. Each caller's reasons include holding the
   * lock, where the abort does nothing, so one rehearsal takes this loop's test both ways. An abort
   * that was not rehearsed would be the JVM's own, which is not retried.
   */
  final void abortIfBusy(long reasons) {
    for (long left = reasons; left != 0; left = 0) {
      abortAsBusy();
    }
  }

  void abortAsBusy() {
    Rtm.abort(Rtm.BUSY);
  }

  @Override
  final boolean tryLock(NorecTransaction tx) {
    Rtm.abort(GIVE_UP);
    if (!super.tryLock(tx)) {
      return false;
    }
    barrier.setRelease(tx.lockedClock);
    VarHandle.fullFence(); // Running hardware must abort before we touch a cell.
    return true;
  }

  @Override
  final void unlock(NorecTransaction tx) {
    barrier.setRelease(0);
    super.unlock(tx);
  }

  /** Handles a hardware abort. Returns true when it is time to try the hardware again. */
  final boolean prepareRetry(HybridTransaction tx, int attempts, int status) {
    AbortCause cause = AbortCause.of(status);
    tx.events.increment(
        switch (cause) {
          case CONFLICT -> TmEvent.ABORT_CONFLICT;
          case CAPACITY -> TmEvent.ABORT_CAPACITY;
          case EXPLICIT -> TmEvent.ABORT_EXPLICIT;
          case DEBUG, OTHER -> TmEvent.ABORT_OTHER;
        });
    if (!policy.shouldRetry(attempts, status)) {
      return false;
    }
    Backoff.jitter(attempts);
    for (int round = 0; cause == AbortCause.EXPLICIT && SerialLock.blocks(tx); ) {
      round = serialLock.pause(tx, round);
    }
    prepareHardware(tx);
    return true;
  }

  /** Waits for the barrier, under which a start would only burn an attempt. */
  private void prepareHardware(HybridTransaction tx) {
    for (int round = 0; barrier.getVolatile() != 0; ) {
      round = serialLock.pause(tx, round);
    }
    tx.wroteDirectly = false;
    tx.notesPerWrite = inSoftware.getVolatile() == 0 ? 0 : 1;
    if (tx.notesPerWrite != 0) {
      tx.directVersion = time() + VERSION_LEAD;
    }
  }

  private void prepareRehearsal(HybridTransaction tx) {
    lock(tx);
    tx.needsReset = true;
    tx.notesPerWrite = 1;
    tx.undoBelow = tx.directVersion = tx.lockWord;
  }

  /** Returns a body's history, and keeps it at hand until the hardware next commits. */
  private HardwareHistory historyOf(HybridTransaction tx, Object body) {
    HardwareHistory history = histories.get(body.getClass());
    if (history == null) {
      history = histories.computeIfAbsent(body.getClass(), HardwareHistory::new);
    }
    tx.lastHardwareBody = null;
    tx.pendingHistory = history;
    return history;
  }

  /** From now on the thread runs this body without looking up its history. */
  final void recordHardwareCommit(HybridTransaction tx, Object body) {
    if (--tx.commitsToRefill == 0) {
      tx.commitsToRefill = HardwareHistory.COMMITS_PER_REFILL;
      historyOf(tx, body).refill();
    }
    HardwareHistory history = tx.pendingHistory;
    if (history != null) {
      history.recordCommit();
      tx.lastHardwareBody = history.body;
      tx.pendingHistory = null;
    }
  }

  /** Only a virtual thread can find itself in another thread's hardware transaction. */
  private static void abortLeftOpen() {
    if (Thread.currentThread().isVirtual()) {
      Rtm.abort(GIVE_UP);
    }
  }

  private void leaveSoftware(HybridTransaction tx) {
    if (tx.announced) {
      inSoftware.add(-1);
      tx.announced = false;
    }
  }
}
