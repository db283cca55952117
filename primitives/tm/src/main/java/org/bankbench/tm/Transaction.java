package org.bankbench.tm;

import org.bankbench.support.Backoff;
import org.bankbench.support.ThreadCounters;
import org.jspecify.annotations.Nullable;

/**
 * A body's view of the cells. It is valid only inside that body, on that body's thread.
 *
 * <p>Every method throws {@link IllegalArgumentException} for a cell of another memory, and {@link
 * IllegalStateException} outside a transaction.
 */
public final class Transaction {
  /*
   * Optimism alone would let short writers starve a long reader, and checking the log again at
   * every read would take quadratic time. So a transaction has a fixed patience, counted in log
   * entries, that failed attempts and repeated checks use up. With none left it is starving, and its
   * next attempt runs isolated. The work wasted before that is linear in its size.
   */
  private static final int PATIENCE = 1024;
  private static final int COST_OF_A_RETRY = 64;

  /** A longer attempt runs isolated too, where reads need no memory. */
  static final int MAX_OPTIMISTIC_LOG = 1 << 14;

  private static final long NO_ENGINE = 0;

  /** Unwinds a doomed body. An {@link Error}, so that {@code catch (Exception e)} lets it pass. */
  private static final class Restart extends Error {
    private static final long serialVersionUID = 1;

    Restart() {
      super("the transaction must restart; let this pass", null, false, false);
    }
  }

  @SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace and no state.
  private static final Restart RESTART = new Restart();

  final Log log = new Log();

  /** The time at which all reads so far are known to be consistent. */
  long snapshot;

  /** Software attempts only; see {@link Engine}. */
  boolean isolated;

  /** NOrec and the hybrids: the value of the clock while this transaction has it locked, else 0. */
  long lockedClock;

  @SuppressWarnings("NullAway.Init") // Set with the engine.
  ThreadCounters.Stripe<TmEvent> events;

  @SuppressWarnings("NullAway.Init") // Set before the first attempt.
  private Engine engine;

  private boolean running;
  private boolean doomed;
  private boolean wroteDirectly;

  /** The engine's id while a direct attempt runs, so that one test guards each of its accesses. */
  private long direct = NO_ENGINE;

  /** The same for a software attempt, until it is doomed. */
  private long accessible = NO_ENGINE;

  private int patience;

  Transaction() {}

  /** Returns the cell's value, which is this transaction's own if it has set one. */
  public long get(LongCell cell) {
    if (cell.engineId == direct || readsInPlace(cell)) {
      return cell.bits;
    }
    Log.Entry own = log.findWrite(cell);
    return own != null ? own.newBits : read(cell).seenBits;
  }

  /** Returns the cell's value, which is this transaction's own if it has set one. */
  @SuppressWarnings({"unchecked", "NullAway"}) // Only a T is ever stored.
  public <T extends @Nullable Object> T get(RefCell<T> cell) {
    if (cell.engineId == direct || readsInPlace(cell)) {
      return (T) cell.ref;
    }
    Log.Entry own = log.findWrite(cell);
    return (T) (own != null ? own.newRef : read(cell).seenRef);
  }

  /** Sets the value that the cell has once this transaction commits. */
  public void set(LongCell cell, long value) {
    if (cell.engineId == direct) {
      beforeDirectWrite(cell);
      cell.bits = value;
    } else {
      write(cell, value, null);
    }
  }

  /** Sets the value that the cell has once this transaction commits. */
  public <T extends @Nullable Object> void set(RefCell<T> cell, T value) {
    if (cell.engineId == direct) {
      beforeDirectWrite(cell);
      cell.ref = value;
    } else {
      write(cell, 0, value);
    }
  }

  /** Prepares for a block of {@code chosen}, and says whether that block is inside another. */
  boolean joins(Engine chosen) {
    if (engine != chosen) {
      if (running) {
        throw new IllegalStateException("a transaction cannot span two memories");
      }
      events = chosen.events.stripe();
      engine = chosen;
    }
    return running;
  }

  /** Runs a body until an attempt ends it. */
  <A extends @Nullable Object, B extends @Nullable Object> long runInSoftware(
      A first, B second, long number, TransactionalMemory.Body<A, B> body) {
    patience = PATIENCE;
    for (int attempts = 1; ; attempts++) {
      engine.begin(this);
      running = true;
      accessible = engine.id;
      long result;
      try {
        result = body.run(this, first, second, number);
      } catch (Throwable thrown) {
        if (finish(true, attempts)) {
          throw thrown;
        }
        continue;
      }
      if (finish(false, attempts)) {
        return result;
      }
    }
  }

  /** Lets a body use the cells in place. */
  void openDirect(long engineId) {
    running = true;
    direct = engineId;
  }

  /** Undoes {@link #openDirect}, and says whether the body wrote. */
  boolean closeDirect() {
    boolean wrote = wroteDirectly;
    running = wroteDirectly = false;
    direct = NO_ENGINE;
    return wrote;
  }

  boolean isRunning() {
    return running;
  }

  boolean isStarving() {
    return patience <= 0;
  }

  /** Pays for one more pass over the log. False means that the attempt should be given up. */
  boolean mayRevalidate() {
    boolean allowed = !isStarving();
    patience -= log.size();
    return allowed;
  }

  /** Gives up this optimistic attempt for an isolated one. Throw the result. */
  Error starve() {
    patience = 0;
    return doom();
  }

  /** Ends a software attempt. Returns true if that ends the transaction, false to run it again. */
  private boolean finish(boolean threw, int attempts) {
    int logged = log.size();
    boolean ended = !doomed;
    if (ended && !threw) {
      ended = engine.commit(this);
    } else {
      engine.rollBack(this);
    }
    log.clear();
    accessible = NO_ENGINE;
    running = false;
    if (!ended) {
      doomed = false;
      patience -= COST_OF_A_RETRY + logged;
      events.increment(TmEvent.RETRY);
      Backoff.jitter(attempts);
    } else if (isolated) {
      isolated = false;
      closeDirect();
      events.increment(TmEvent.SERIAL_COMMIT);
    } else {
      events.increment(TmEvent.SOFTWARE_COMMIT);
    }
    return ended;
  }

  private boolean readsInPlace(Cell cell) {
    checkAccess(cell);
    if (isolated) {
      engine.beforeRead(cell);
    }
    return isolated;
  }

  private Log.Entry read(Cell cell) {
    if (log.size() >= MAX_OPTIMISTIC_LOG) {
      throw starve();
    }
    Log.Entry entry = log.append(cell);
    if (!engine.read(this, entry)) {
      throw doom();
    }
    entry.read = true;
    return entry;
  }

  private void write(Cell cell, long bits, @Nullable Object ref) {
    checkAccess(cell);
    if (isolated) {
      engine.beforeWrite(this, cell);
      cell.store(bits, ref);
    } else {
      log.write(cell, bits, ref);
    }
  }

  /**
   * Saves a cell once for each holding of the clock, and never in hardware, which holds none. A
   * loop and not an "if", so that a rehearsal also takes the hardware's branch (see {@link
   * HybridNorec}).
   */
  private void beforeDirectWrite(Cell cell) {
    while (cell.version < lockedClock) {
      log.saveForUndo(cell);
      cell.setVersionRelease(lockedClock);
    }
    wroteDirectly = true;
  }

  /** From here on the attempt restarts, even if the body swallows the error. */
  private Restart doom() {
    accessible = NO_ENGINE;
    doomed = true;
    return RESTART;
  }

  private void checkAccess(Cell cell) {
    if (cell.engineId != accessible) {
      refuseAccess();
    }
  }

  private void refuseAccess() {
    if (!running) {
      throw new IllegalStateException("this transaction has ended");
    }
    if (doomed) {
      throw doom();
    }
    throw new IllegalArgumentException("the cell belongs to another memory");
  }
}
