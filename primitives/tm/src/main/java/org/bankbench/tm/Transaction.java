package org.bankbench.tm;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A body's view of the cells. It is valid only inside that body, on that body's thread.
 *
 * <p>Every method throws {@link IllegalArgumentException} for a cell of another memory, and {@link
 * IllegalStateException} outside a transaction.
 */
public sealed class Transaction extends TransactionState
    permits OptimisticTransaction, TwoPhaseTransaction {
  /*
   * Reads and writes here are those of a serial attempt, which are the same on every engine. Each
   * engine's subclass puts its own fast path in front of them.
   */

  /** A read that finds this many entries restarts as a serial attempt, which logs no reads. */
  static final int MAX_LOGGED_READS = 1 << 14;

  private static final long NO_VERSION = -1;

  /** Unwinds a body. An {@link Error}, so that {@code catch (Exception e)} lets it pass. */
  private static final class RestartSignal extends Error {
    private static final long serialVersionUID = 1;

    RestartSignal() {
      super("the transaction must restart; let this pass", null, false, false);
    }
  }

  @SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace and no state.
  private static final RestartSignal RESTART = new RestartSignal();

  /** Inside the first alternative of an {@link #orElse}: how to take back each thing it did. */
  private @Nullable List<Runnable> undoSteps;

  /**
   * A cell with this version can be written at once: the lock word, unless there are undo steps or
   * writing is forbidden.
   */
  private long writable = lockWord;

  private boolean readOnly;

  /** Links the thread's transactions, one for each kind of engine, in a ring. */
  Transaction sibling = this;

  Transaction() {}

  /** Returns the cell's value, which is this transaction's own if it has set one. */
  public long get(LongCell cell) {
    beforeRead(cell);
    return cell.bits;
  }

  /** Returns the cell's value, which is this transaction's own if it has set one. */
  @SuppressWarnings({"unchecked", "NullAway"}) // Only a T is ever stored.
  public <T extends @Nullable Object> T get(RefCell<T> cell) {
    beforeRead(cell);
    return (T) cell.ref;
  }

  /**
   * Sets the value that the cell has once this transaction commits.
   *
   * @throws IllegalStateException inside a read-only block
   */
  public void set(LongCell cell, long value) {
    beforeWrite(cell);
    cell.bits = value;
  }

  /**
   * Sets the value that the cell has once this transaction commits.
   *
   * @throws IllegalStateException inside a read-only block
   */
  public <T extends @Nullable Object> void set(RefCell<T> cell, T value) {
    beforeWrite(cell);
    cell.ref = value;
  }

  /**
   * Undoes the transaction, parks its thread until a cell that it has read holds another value, and
   * runs the outermost body again. This method never returns. References are compared by identity.
   *
   * {@snippet :
   * memory.atomic(tx -> {
   *   if (tx.get(permits) == 0) {
   *     tx.retry();
   *   }
   *   tx.set(permits, tx.get(permits) - 1);
   * });
   * }
   *
   * <p>The outermost block throws {@link RetryInterruptedException} if the thread is interrupted,
   * and {@link IllegalStateException} if it has used no cell, so that nothing could wake it. A cell
   * that it has only written may or may not count as read.
   */
  public void retry() {
    checkLive();
    close();
    retrying = true;
    throw RESTART;
  }

  /**
   * As {@link #retry}, but returns if the transaction has already waited for {@code limit}, counted
   * from its first wait. The body then runs on, and says what a time-out means.
   *
   * {@snippet :
   * boolean acquired = memory.atomicGet(tx -> {
   *   if (tx.get(permits) == 0) {
   *     tx.retryFor(Duration.ofSeconds(1));
   *     return false;
   *   }
   *   tx.set(permits, tx.get(permits) - 1);
   *   return true;
   * });
   * }
   */
  public void retryFor(Duration limit) {
    checkLive();
    long nanos = Math.min(TimeUnit.NANOSECONDS.convert(limit), RetryWaiter.NO_LIMIT - 1);
    if (nanos > (waiter == null ? 0 : waiter.waitedNanos())) {
      needsReset = true;
      waitLimit = Math.min(waitLimit, nanos);
      retry();
    }
  }

  /**
   * Runs {@code first}. If that calls {@link #retry}, takes back its writes and its {@link
   * #afterCommit} actions, and runs {@code second}. If that retries too, the transaction waits for
   * a change to anything that either has read.
   */
  public void orElse(Consumer<Transaction> first, Consumer<Transaction> second) {
    Objects.requireNonNull(second);
    if (!completes(first)) {
      second.accept(this);
    }
  }

  /** As {@link #orElse}, and returns the result of the alternative that did not retry. */
  public <T extends @Nullable Object> T orElseGet(
      Function<Transaction, T> first, Function<Transaction, T> second) {
    Objects.requireNonNull(second);
    ResultHolder<T> result = new ResultHolder<>(first);
    return completes(result) ? result.get() : second.apply(this);
  }

  /**
   * Runs {@code action} once, on this thread, after the outermost block has committed; and never if
   * this attempt is undone. It runs outside the transaction, so it may do I/O or start another.
   *
   * <p>Actions run in the order given. If one throws, the rest still run, the transaction stays
   * committed, and the exception reaches the caller of the outermost block.
   */
  public void afterCommit(Runnable action) {
    Objects.requireNonNull(action);
    checkLive();
    if (actions == null) {
      needsReset = true;
      actions = new ArrayList<>();
    }
    List<Runnable> all = actions;
    int before = all.size();
    if (undoSteps != null) {
      undoSteps.add(() -> all.subList(before, all.size()).clear());
    }
    all.add(action);
  }

  /** Gives up this attempt for a serial one. Throw the result. */
  final Error restartSerially() {
    exhaustRetryBudget();
    return abort();
  }

  /** Runs a body that must not write. An engine may treat an outermost one specially. */
  <A> long runReadOnly(A argument, TransactionalMemory.Body<A, Object> body, boolean outermost) {
    boolean wasReadOnly = readOnly;
    long wasWritable = writable;
    try {
      readOnly = true;
      writable = NO_VERSION;
      return body.run(this, argument, body, 0);
    } finally {
      readOnly = wasReadOnly;
      writable = wasWritable;
    }
  }

  /** Runs an alternative. If it retries, takes it back and returns false. */
  private boolean completes(Consumer<Transaction> alternative) {
    checkLive();
    long open = access;
    List<Runnable> outer = undoSteps;
    List<Runnable> steps = outer != null ? outer : new ArrayList<>();
    int before = steps.size();
    try {
      try {
        undoSteps = steps;
        writable = NO_VERSION;
        alternative.accept(this);
      } catch (Throwable thrown) {
        if (!retrying) {
          throw thrown;
        }
      }
      if (!retrying) {
        return true;
      }
      retrying = false;
      access = open;
      undoSteps = null;
      while (steps.size() > before) {
        steps.removeLast().run();
      }
      return false;
    } finally {
      undoSteps = outer;
      writable = outer == null && !readOnly ? lockWord : NO_VERSION;
    }
  }

  /** Makes it safe to read the cell in place. */
  void beforeRead(TmCell cell) {
    checkSerial(cell);
    if (cell.version == lockWord) {
      return;
    }
    if (waiter == null) {
      engine().awaitEarlierWriters(this, cell);
    } else {
      acquire(cell); // It may retry again, and must then know what it has read.
    }
  }

  /** Makes it safe to write a cell in place that the attempt does not hold. */
  void lockForWriting(TmCell cell) {
    checkSerial(cell);
    acquire(cell);
  }

  private void beforeWrite(TmCell cell) {
    if (cell.version != writable) {
      guardWrite(cell);
      if (cell.version != lockWord) {
        lockForWriting(cell);
      }
    }
  }

  /** Refuses a write in a read-only block, and in an alternative notes how to take it back. */
  final void guardWrite(TmCell cell) {
    if (readOnly) {
      throw new IllegalStateException("a read-only transaction cannot set a cell");
    }
    if (undoSteps != null) {
      undoSteps.add(restoring(cell));
    }
  }

  /** Returns a step that gives the cell its present value again. */
  @SuppressWarnings("unchecked") // The cell gets back what it held.
  private Runnable restoring(TmCell cell) {
    if (cell instanceof LongCell number) {
      long old = get(number);
      return () -> set(number, old);
    }
    var reference = (RefCell<@Nullable Object>) cell;
    Object old = get(reference);
    return () -> set(reference, old);
  }

  final void acquire(TmCell cell) {
    if (!engine().acquire(this, cell)) {
      throw abort();
    }
  }

  @SuppressWarnings("NullAway") // Never null while an attempt is open.
  final Engine<?> engine() {
    return engine;
  }

  /** Fails this attempt. Throw the result. */
  final Error abort() {
    close();
    return RESTART;
  }

  /** For an access that fits no other kind of attempt. */
  private void checkSerial(TmCell cell) {
    if (access - cell.engineId != SERIAL) {
      checkLive();
      throw new IllegalArgumentException("the cell belongs to another memory");
    }
  }

  private void checkLive() {
    if (!isRunning()) {
      throw new IllegalStateException("this transaction has ended");
    }
    if (isClosed()) {
      throw RESTART;
    }
  }
}
