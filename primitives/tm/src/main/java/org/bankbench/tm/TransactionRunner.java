package org.bankbench.tm;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.bankbench.support.StackReserve;
import org.bankbench.tm.TransactionalMemory.Body;
import org.jspecify.annotations.Nullable;

/**
 * The life of a transaction, the same on every engine: attempts, the waits between them, and what
 * follows the commit.
 *
 * <p>Any call can overflow the stack, one that unlocks too. So a transaction starts only if there
 * is room to commit or roll back. Should an error get into either all the same, as it can where
 * {@link StackReserve} ensures nothing, the memory is marked as failed. It then throws where it
 * would have waited for ever, also in threads that are already waiting.
 */
final class TransactionRunner {
  private TransactionRunner() {}

  /** Runs a body as a transaction of its own, or as part of the one that this thread is in. */
  static <A extends @Nullable Object, B extends @Nullable Object> long run(
      Engine engine, A first, B second, long number, Body<A, B> body, Object source) {
    StackReserve.ensure();
    Transaction tx = TransactionCache.current(engine);
    if (tx.isRunning()) {
      return body.run(tx, first, second, number);
    }
    long result;
    List<Runnable> actions;
    try {
      result = engine.execute(tx, first, second, number, body, source);
      actions = tx.actions;
      if (tx.log().hasWaiters) {
        engine.serialLock.release(tx);
        RetryWaiter.wake(engine, tx.log());
      }
      tx.end();
    } catch (Throwable thrown) {
      boolean undone = false;
      try {
        undone = abandon(engine, tx);
      } finally {
        if (!undone) {
          engine.serialLock.failure = thrown; // Before any call, which could fail too.
          tx.engine = null;
          engine.serialLock.release(tx);
          RetryWaiter.wakeAll(engine);
        }
      }
      throw thrown;
    }
    if (actions != null) {
      runAll(actions);
    }
    return result;
  }

  /** As {@link #run}, for a body whose result is an object. */
  static <T extends @Nullable Object> T call(Engine engine, Function<Transaction, T> body) {
    ResultHolder<T> result = new ResultHolder<>(body);
    run(engine, result, body, 0, TransactionRunner::accept, body);
    return result.get();
  }

  /** As {@link #run}, for a body that must not write. */
  static <A> long runReadOnly(Engine engine, A argument, Body<A, Object> body, Object source) {
    StackReserve.ensure();
    Transaction current = TransactionCache.current(engine);
    if (current.isRunning()) {
      return current.runReadOnly(argument, body, false);
    }
    return run(engine, argument, body, 0, (tx, a, b, _) -> tx.runReadOnly(a, b, true), source);
  }

  /** Makes a {@link Body} of a function. */
  static long apply(
      Transaction tx, ToLongFunction<Transaction> body, Object unused, long alsoUnused) {
    return body.applyAsLong(tx);
  }

  /** Makes a {@link Body} of a consumer. */
  static long accept(Transaction tx, Consumer<Transaction> body, Object unused, long alsoUnused) {
    body.accept(tx);
    return 0;
  }

  /** Runs a body until a software attempt commits, or throws for a reason of its own. */
  static <A extends @Nullable Object, B extends @Nullable Object> long runInSoftware(
      Engine engine, Transaction tx, A first, B second, long number, Body<A, B> body) {
    while (true) {
      engine.begin(tx);
      long result = 0;
      try {
        result = body.run(tx, first, second, number);
      } catch (Throwable thrown) {
        if (!tx.isClosed()) {
          throw thrown;
        }
      }
      if (!tx.isClosed() && engine.commit(tx)) {
        countEnd(tx);
        return result;
      }
      prepareNextAttempt(engine, tx);
    }
  }

  /** Rolls an attempt back, and waits until another is worth making. */
  static void prepareNextAttempt(Engine engine, Transaction tx) {
    boolean knowsReads = tx.logsReads();
    rollBack(engine, tx);
    if (!tx.retrying) {
      engine.backOff(tx, tx.chargeForFailure());
    } else {
      RetryWaiter waiter = tx.waiter != null ? tx.waiter : new RetryWaiter(engine, tx);
      tx.waiter = waiter;
      if (knowsReads) { // Otherwise the body runs once more, and logs them.
        engine.serialLock.release(tx);
        waiter.awaitChange(tx.waitLimit);
        tx.restoreBudgets();
      }
    }
    tx.events.increment(TmEvent.RETRY);
    tx.forgetAttempt();
  }

  private static void countEnd(Transaction tx) {
    if (tx.kind < Transaction.SERIAL) {
      tx.events.increment(TmEvent.SOFTWARE_COMMIT);
    } else {
      tx.events.increment(TmEvent.SERIAL_COMMIT);
    }
  }

  /** Ends a transaction with no effect, or returns false if it is too late for that. */
  static boolean abandon(Engine engine, Transaction tx) {
    if (tx.log().published) {
      return false;
    }
    countEnd(tx);
    rollBack(engine, tx);
    tx.end();
    return true;
  }

  /** Leaves the log of an optimistic attempt that holds no lock, so a second call does nothing. */
  private static void rollBack(Engine engine, Transaction tx) {
    tx.close();
    engine.rollBack(tx);
    tx.kind = Transaction.OPTIMISTIC;
    tx.log().published = false; // Undoing published only the old values.
  }

  /** Runs every action, whichever of them throw. The first exception carries the later ones. */
  private static void runAll(List<Runnable> actions) {
    for (int i = 0; i < actions.size(); i++) {
      try {
        actions.get(i).run();
      } catch (Throwable first) {
        for (Runnable later : actions.subList(i + 1, actions.size())) {
          try {
            later.run();
          } catch (Throwable another) {
            if (another != first) {
              first.addSuppressed(another);
            }
          }
        }
        throw first;
      }
    }
  }
}
