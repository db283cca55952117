package org.bankbench.tm;

import org.bankbench.support.Backoff;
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

  /** Unwinds a doomed body. An {@link Error}, so that {@code catch (Exception e)} lets it pass. */
  private static final class Restart extends Error {
    private static final long serialVersionUID = 1;

    Restart() {
      super("the transaction must restart; let this pass", null, false, false);
    }
  }

  @SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace and no state.
  private static final Restart RESTART = new Restart();

  /** One for all memories, so that making a memory leaves nothing behind in any thread. */
  private static final ThreadLocal<@Nullable Transaction> CURRENT = new ThreadLocal<>();

  final Log log = new Log();

  /** The time at which all reads so far are known to be consistent. */
  long snapshot;

  /** No other commit can interleave: the attempt runs in hardware, or other writers wait. */
  boolean isolated;

  /** Hybrids only: the attempt is a hardware transaction. */
  boolean inHardware;

  /** Hybrids only: {@link Engine#LOCKED} while this transaction holds the clock, else 0. */
  long heldLock;

  private Engine engine;
  private boolean running;
  private boolean doomed;
  private int retries;
  private int patience;

  private Transaction(Engine engine) {
    this.engine = engine;
  }

  /** Returns the cell's value, which is this transaction's own if it has set one. */
  public long get(LongCell cell) {
    Log.Entry own = ownWrite(cell);
    if (own != null) {
      return own.newBits;
    }
    return isolated ? stable(cell).bits : read(cell).seenBits;
  }

  /** Returns the cell's value, which is this transaction's own if it has set one. */
  @SuppressWarnings({"unchecked", "NullAway"}) // Only a T is ever stored.
  public <T extends @Nullable Object> T get(RefCell<T> cell) {
    Log.Entry own = ownWrite(cell);
    if (own != null) {
      return (T) own.newRef;
    }
    return (T) (isolated ? stable(cell).ref : read(cell).seenRef);
  }

  /** Sets the value that the cell takes when this transaction commits. */
  public void set(LongCell cell, long value) {
    checkAccess(cell);
    log.write(cell, value, null);
  }

  /** Sets the value that the cell takes when this transaction commits. */
  public <T extends @Nullable Object> void set(RefCell<T> cell, T value) {
    checkAccess(cell);
    log.write(cell, 0, value);
  }

  /** Runs a body as a transaction of its own, or as part of the one that this thread is in. */
  static <A extends @Nullable Object, B extends @Nullable Object> long run(
      Engine engine, A first, B second, long number, TransactionalMemory.Body<A, B> body) {
    Transaction tx = CURRENT.get();
    if (tx == null) {
      tx = new Transaction(engine);
      CURRENT.set(tx);
    } else if (tx.engine != engine) {
      tx.moveTo(engine);
    }
    if (tx.running) {
      return body.run(tx, first, second, number);
    }
    tx.retries = 0;
    tx.patience = PATIENCE;
    while (true) {
      engine.begin(tx);
      tx.running = true;
      long result;
      try {
        result = body.run(tx, first, second, number);
      } catch (Throwable thrown) {
        if (tx.finish(true)) {
          throw thrown;
        }
        continue;
      }
      if (tx.finish(false)) {
        return result;
      }
    }
  }

  boolean isFirstAttempt() {
    return retries == 0;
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

  private void moveTo(Engine other) {
    if (running) {
      throw new IllegalStateException("a transaction cannot span two memories");
    }
    engine = other;
  }

  /** Ends an attempt. Returns true if that ends the transaction, false if it must run again. */
  private boolean finish(boolean threw) {
    int logged = log.size();
    if (threw || doomed) {
      log.clear();
    }
    boolean ended = engine.commit(this) && !doomed;
    if (ended) {
      countEnd();
    }
    log.clear();
    running = doomed = isolated = inHardware = false;
    if (!ended) {
      engine.events.increment(TmEvent.RETRY);
      patience -= COST_OF_A_RETRY + logged;
      Backoff.jitter(++retries);
    } else if (Thread.currentThread().isVirtual()) {
      // Virtual threads may number millions, so they keep no log between transactions.
      CURRENT.set(null);
    }
    return ended;
  }

  private void countEnd() {
    if (inHardware) {
      engine.events.increment(TmEvent.HARDWARE_COMMIT);
    } else {
      engine.events.increment(isolated ? TmEvent.SERIAL_COMMIT : TmEvent.SOFTWARE_COMMIT);
    }
  }

  private Log.@Nullable Entry ownWrite(Cell cell) {
    checkAccess(cell);
    return log.findWrite(cell);
  }

  private Cell stable(Cell cell) {
    engine.awaitStable(cell);
    return cell;
  }

  private Log.Entry read(Cell cell) {
    if (log.size() >= Log.LIMIT) {
      patience = 0; // An isolated attempt logs no reads.
      throw doom();
    }
    Log.Entry entry = log.append(cell);
    if (!engine.read(this, entry)) {
      throw doom();
    }
    entry.read = true;
    return entry;
  }

  /** The flag makes sure of the restart even if the body swallows the error. */
  private Restart doom() {
    doomed = true;
    return RESTART;
  }

  private void checkAccess(Cell cell) {
    if (!running) {
      throw new IllegalStateException("this transaction has ended");
    }
    if (doomed) {
      throw RESTART;
    }
    if (cell.engine != engine) {
      throw new IllegalArgumentException("the cell belongs to another memory");
    }
  }
}
