package org.bankbench.tm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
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
 *       not wait for another transaction.
 *   <li>An exception that leaves the outermost body undoes its writes and reaches the caller.
 *   <li>A block inside another is simply part of it, so an exception caught between the two undoes
 *       nothing. Starting a block of another memory there throws {@link IllegalStateException}.
 *   <li>A transaction that keeps failing, or reads very many cells, runs alone while other writers
 *       wait. So all engines are blocking, and a long reader finishes however busy the writers are.
 * </ul>
 */
public final class TransactionalMemory {
  /** A body that is handed its arguments, and so need not capture them. */
  @FunctionalInterface
  public interface Body<A extends @Nullable Object, B extends @Nullable Object> {
    long run(Transaction tx, A first, B second, long number);
  }

  private final Engine engine;

  TransactionalMemory(Engine engine) {
    this.engine = engine;
  }

  /** Returns a memory with a version lock in each cell. Disjoint writers commit side by side. */
  public static TransactionalMemory tl2() {
    return new TransactionalMemory(new Tl2());
  }

  /** Returns a memory with one sequence lock. Commits are cheap, but happen one at a time. */
  public static TransactionalMemory norec() {
    return new TransactionalMemory(new Norec());
  }

  /**
   * Returns a memory that tries the hardware first and NOrec after that. Without usable RTM it is
   * {@link #norec()}.
   */
  public static TransactionalMemory hybridNorec(RetryPolicy policy) {
    return triesHardware(policy) ? new TransactionalMemory(new HybridNorec(policy)) : norec();
  }

  /** As {@link #hybridNorec}, but a software commit aborts only the hardware that it touches. */
  public static TransactionalMemory rhNorec(RetryPolicy policy) {
    return triesHardware(policy) ? new TransactionalMemory(new RhNorec(policy)) : norec();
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
    atomicLong(
        body,
        body,
        0,
        (tx, action, _, _) -> {
          action.accept(tx);
          return 0;
        });
  }

  /** Runs {@code body} as a transaction, and returns the result of the run that committed. */
  public <T extends @Nullable Object> T atomicGet(Function<Transaction, T> body) {
    List<T> results = new ArrayList<>(1);
    atomic(tx -> results.add(body.apply(tx)));
    return results.getLast();
  }

  /** As {@link #atomicGet}, without boxing. */
  public long atomicLong(ToLongFunction<Transaction> body) {
    return atomicLong(body, body, 0, (tx, function, _, _) -> function.applyAsLong(tx));
  }

  /**
   * As {@link #atomicLong(ToLongFunction)}, for hot paths. A lambda that captures variables is an
   * allocation, unless the compiler happens to remove it; this form passes them along instead.
   */
  public <A extends @Nullable Object, B extends @Nullable Object> long atomicLong(
      A first, B second, long number, Body<A, B> body) {
    return engine.run(first, second, number, body);
  }

  /** Returns how often something has happened, exactly if no transaction is running. */
  public long count(TmEvent event) {
    return engine.events.sum(event);
  }

  private static boolean triesHardware(RetryPolicy policy) {
    return policy.maxAttempts() > 0 && Rtm.isUsable();
  }
}
