package org.bankbench.tm;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.bankbench.rtm.RetryPolicy;
import org.bankbench.rtm.Rtm;
import org.jspecify.annotations.Nullable;

/**
 * A set of cells, and atomic blocks over them.
 *
 * {@snippet :
 * TransactionalMemory memory = TransactionalMemory.tl2();
 * LongCell hits = memory.newLong(0);
 * memory.atomic(tx -> tx.set(hits, tx.get(hits) + 1));
 * }
 *
 * <p>Every engine promises the same:
 *
 * <ul>
 *   <li>Transactions are linearizable, and opaque: even an attempt that will be thrown away sees
 *       only states that really existed.
 *   <li>A body may run several times, so it should do nothing but compute and use cells. It must
 *       not wait for another transaction, except by {@link Transaction#retry}. Side effects belong
 *       in {@link Transaction#afterCommit}.
 *   <li>An exception that leaves the outermost body undoes its writes and reaches the caller. So
 *       does an error, such as a stack overflow, and the memory stays usable.
 *   <li>A block inside another is simply part of it, so an exception caught between the two undoes
 *       nothing. Starting a block of another memory there throws {@link IllegalStateException}.
 *   <li>A transaction that keeps failing, or reads very many cells, runs alone while other writers
 *       wait. So all engines are blocking, and a long reader finishes however busy the writers are.
 *       Under {@link #tl2()}, {@link #readOnlyGet} stops no writer.
 *   <li>No transaction starves: those that have to wait are served in order.
 * </ul>
 *
 * <p>{@link #get(LongCell)}, {@link #set(LongCell, long)} and the other methods for one cell are
 * transactions too, only cheaper. Inside a block they are part of it.
 *
 * <p>A memory and its cells may be shared freely between threads, platform or virtual. A cell of
 * another memory is refused with {@link IllegalArgumentException}.
 */
public final class TransactionalMemory {
  /** A body that is handed its arguments, and so need not capture them. */
  @FunctionalInterface
  public interface Body<A extends @Nullable Object, B extends @Nullable Object> {
    long run(Transaction tx, A first, B second, long number);
  }

  private final Engine<?> engine;

  TransactionalMemory(Engine<?> engine) {
    CallSiteLinker.ensureLinked();
    this.engine = engine;
  }

  /** Returns a memory with a version lock in each cell. Disjoint writers commit side by side. */
  public static TransactionalMemory tl2() {
    return new TransactionalMemory(new Tl2Engine());
  }

  /**
   * Returns a memory that locks each cell at its first use and writes in place. It is the fastest
   * for short updates, but two transactions conflict even if both only read a cell.
   */
  public static TransactionalMemory twoPhaseLocking() {
    return new TransactionalMemory(new TwoPhaseLockingEngine());
  }

  /** Returns a memory with one sequence lock. Commits are cheap, but happen one at a time. */
  public static TransactionalMemory norec() {
    return new TransactionalMemory(new NorecEngine());
  }

  /**
   * Returns a memory that tries the hardware first and NOrec after that. Without usable RTM it is
   * {@link #norec()}.
   */
  public static TransactionalMemory hybridNorec(RetryPolicy policy) {
    return triesHardware(policy) ? new TransactionalMemory(new HybridNorecEngine(policy)) : norec();
  }

  /** As {@link #hybridNorec}, but a software commit aborts only the hardware that it touches. */
  public static TransactionalMemory rhNorec(RetryPolicy policy) {
    return triesHardware(policy) ? new TransactionalMemory(new RhNorecEngine(policy)) : norec();
  }

  /** Returns a new cell for this memory's transactions. */
  public LongCell newLong(long initial) {
    return new LongCell(engine, initial);
  }

  /** Returns a new cell for this memory's transactions. */
  public <T extends @Nullable Object> RefCell<T> newRef(T initial) {
    return new RefCell<>(engine, initial);
  }

  /** Runs {@code body} as a transaction. */
  public void atomic(Consumer<Transaction> body) {
    TransactionRunner.run(engine, body, body, 0, TransactionRunner::accept, body);
  }

  /** Runs {@code body} as a transaction, and returns the result of the run that committed. */
  public <T extends @Nullable Object> T atomicGet(Function<Transaction, T> body) {
    return TransactionRunner.call(engine, body);
  }

  /** As {@link #atomicGet}, without boxing. */
  public long atomicLong(ToLongFunction<Transaction> body) {
    return TransactionRunner.run(engine, body, body, 0, TransactionRunner::apply, body);
  }

  /**
   * As {@link #atomicLong(ToLongFunction)}, for hot paths. A lambda that captures variables is an
   * allocation, unless the compiler happens to remove it; this form passes them along instead.
   */
  public <A extends @Nullable Object, B extends @Nullable Object> long atomicLong(
      A first, B second, long number, Body<A, B> body) {
    return TransactionRunner.run(engine, first, second, number, body, body);
  }

  /**
   * Runs {@code body} as a transaction that only reads, and returns its result.
   *
   * <p>Under {@link #tl2()} it stops no writer, however long it takes: writers keep the old values
   * that it may need, at most one for each cell, until it ends. That does not hold once it has
   * called {@link Transaction#retry}. On the other engines, and inside another block, it runs as
   * {@link #atomicGet} does.
   *
   * @throws IllegalStateException if the body, or a block inside it, sets a cell
   */
  public <T extends @Nullable Object> T readOnlyGet(Function<Transaction, T> body) {
    ResultHolder<T> result = new ResultHolder<>(body);
    TransactionRunner.runReadOnly(engine, result, TransactionRunner::accept, body);
    return result.get();
  }

  /** As {@link #readOnlyGet}, without boxing. */
  public long readOnlyLong(ToLongFunction<Transaction> body) {
    return TransactionRunner.runReadOnly(engine, body, TransactionRunner::apply, body);
  }

  /** Returns one cell's value. It takes no lock unless it meets a writer. */
  public long get(LongCell cell) {
    return SingleCellOperations.get(engine, cell);
  }

  /** Returns one cell's value. It takes no lock unless it meets a writer. */
  public <T extends @Nullable Object> T get(RefCell<T> cell) {
    return SingleCellOperations.get(engine, cell);
  }

  /** Sets one cell. */
  public void set(LongCell cell, long value) {
    SingleCellOperations.update(engine, cell, (_, given) -> given, value);
  }

  /** Sets one cell. */
  public <T extends @Nullable Object> void set(RefCell<T> cell, T value) {
    SingleCellOperations.update(engine, cell, _ -> value);
  }

  /** Adds to one cell, and returns its new value. The sum wraps round, as {@code +} does. */
  public long addAndGet(LongCell cell, long delta) {
    return SingleCellOperations.update(engine, cell, Long::sum, delta);
  }

  /**
   * Replaces one cell's value by a function of it, and returns the new value. The function may run
   * several times, and must use no cells.
   */
  public long updateAndGet(LongCell cell, LongUnaryOperator change) {
    return SingleCellOperations.update(engine, cell, (old, _) -> change.applyAsLong(old), 0);
  }

  /** As {@link #updateAndGet(LongCell, LongUnaryOperator)}. */
  public <T extends @Nullable Object> T updateAndGet(RefCell<T> cell, UnaryOperator<T> change) {
    return SingleCellOperations.update(engine, cell, change);
  }

  /** Sets one cell if it holds {@code expected}, and says whether it did. */
  public boolean compareAndSet(LongCell cell, long expected, long value) {
    return SingleCellOperations.compareAndSet(engine, cell, expected, value);
  }

  /** Sets one cell if it holds the very object {@code expected}, and says whether it did. */
  public <T extends @Nullable Object> boolean compareAndSet(RefCell<T> cell, T expected, T value) {
    return SingleCellOperations.compareAndSet(engine, cell, expected, value);
  }

  /** Returns how often something has happened, exactly if no transaction is running. */
  public long count(TmEvent event) {
    return engine.events.sum(event);
  }

  private static boolean triesHardware(RetryPolicy policy) {
    return policy.maxAttempts() > 0 && Rtm.isUsable();
  }
}
