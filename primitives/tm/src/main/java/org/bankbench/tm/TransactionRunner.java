package org.bankbench.tm;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.bankbench.tm.TransactionalMemory.Body;
import org.jspecify.annotations.Nullable;

/**
 * The life of a transaction, the same on every engine: attempts, the waits between them, and what
 * follows the commit.
 *
 * <p>Any call can overflow the stack, one that unlocks too. So a transaction starts only if there
 * is room to commit or roll back. Should an error get into either all the same, as it can where
 * {@code StackReserve} ensures nothing, the memory is marked as failed. It then throws where it
 * would have waited for ever, also in threads that are already waiting.
 */
final class TransactionRunner {
  private TransactionRunner() {}

  /** Runs a body as a transaction of its own, or as part of the one that this thread is in. */
  static <T extends Transaction, A extends @Nullable Object, B extends @Nullable Object> long run(
      Engine<T> engine, A first, B second, long number, Body<A, B> body, Object source) {
    T tx = TransactionCache.current(engine);
    return tx.isRunning()
        ? body.run(tx, first, second, number)
        : runOutermost(engine, tx, first, second, number, body, source);
  }

  /**
   * Runs a body until an attempt commits, or throws for a reason of its own. This is one method
   * because it compiles to more than the JIT compiler inlines: each split would cost a real call.
   */
  static <T extends Transaction, A extends @Nullable Object, B extends @Nullable Object>
      long runOutermost(
          Engine<T> engine, T tx, A first, B second, long number, Body<A, B> body, Object source) {
    long result;
    List<Runnable> actions = null;
    try {
      result = engine.tryDirectly(tx, first, second, number, body, source);
      if (!tx.isOpen()) {
        while (true) {
          engine.begin(tx);
          try {
            result = body.run(tx, first, second, number);
          } catch (Throwable thrown) {
            if (!tx.isClosed()) {
              throw thrown;
            }
          }
          if (!tx.isClosed() && engine.commit(tx)) {
            break;
          }
          prepareNextAttempt(engine, tx);
        }
        countEnd(tx);
      }
      if (tx.needsReset || tx.log().hasWaiters) {
        actions = tx.actions;
        wakeWaiters(engine, tx);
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
  static <T extends @Nullable Object> T call(Engine<?> engine, Function<Transaction, T> body) {
    ResultHolder<T> result = new ResultHolder<>(body);
    run(engine, result, body, 0, TransactionRunner::accept, body);
    return result.get();
  }

  /** As {@link #run}, for a body that must not write. */
  static <T extends Transaction, A> long runReadOnly(
      Engine<T> engine, A argument, Body<A, Object> body, Object source) {
    T current = TransactionCache.current(engine);
    if (current.isRunning()) {
      return current.runReadOnly(argument, body, false);
    }
    return runOutermost(
        engine, current, argument, body, 0, (tx, a, b, _) -> tx.runReadOnly(a, b, true), source);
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

  /** Rolls an attempt back, and waits until another is worth making. */
  static <T extends Transaction> void prepareNextAttempt(Engine<T> engine, T tx) {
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

  private static void wakeWaiters(Engine<?> engine, Transaction tx) {
    if (tx.log().hasWaiters) {
      engine.serialLock.release(tx);
      RetryWaiter.wake(engine, tx.log());
    }
  }

  private static void countEnd(Transaction tx) {
    if (tx.kind < Transaction.SERIAL) {
      tx.events.increment(TmEvent.SOFTWARE_COMMIT);
    } else {
      tx.events.increment(TmEvent.SERIAL_COMMIT);
    }
  }

  /** Ends a transaction with no effect, or returns false if it is too late for that. */
  static <T extends Transaction> boolean abandon(Engine<T> engine, T tx) {
    if (tx.log().published) {
      return false;
    }
    countEnd(tx);
    rollBack(engine, tx);
    tx.end();
    return true;
  }

  /** Leaves a log of reads. A second call does nothing. */
  private static <T extends Transaction> void rollBack(Engine<T> engine, T tx) {
    tx.close();
    if (tx.kind != Transaction.UNDONE) {
      engine.rollBack(tx);
      tx.kind = Transaction.UNDONE;
    }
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
