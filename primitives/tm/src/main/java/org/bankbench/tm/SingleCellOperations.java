package org.bankbench.tm;

import java.util.function.LongBinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads and updates of one cell, with no log. Each tries once, and leaves anything unusual to an
 * ordinary transaction: an enclosing block, a foreign cell, a lock, a waiter or a lost race. So
 * they keep all the promises of transactions.
 */
final class SingleCellOperations {
  private SingleCellOperations() {}

  static long get(Engine<?> engine, LongCell cell) {
    Transaction idle = idleTransaction(engine, cell);
    if (idle != null) {
      long stamp = engine.beginRead(cell);
      long value = cell.bits;
      if (engine.endRead(cell, stamp)) {
        idle.events.increment(TmEvent.SOFTWARE_COMMIT);
        return value;
      }
    }
    return TransactionRunner.run(engine, cell, cell, 0, (tx, it, _, _) -> tx.get(it), cell);
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // Only a T is ever stored.
  static <T extends @Nullable Object> T get(Engine<?> engine, RefCell<T> cell) {
    Transaction idle = idleTransaction(engine, cell);
    if (idle != null) {
      long stamp = engine.beginRead(cell);
      T value = (T) cell.ref;
      if (engine.endRead(cell, stamp)) {
        idle.events.increment(TmEvent.SOFTWARE_COMMIT);
        return value;
      }
    }
    return TransactionRunner.call(engine, tx -> tx.get(cell));
  }

  /** Sets the cell to {@code change(value, operand)}, and returns that. */
  static long update(Engine<?> engine, LongCell cell, LongBinaryOperator change, long operand) {
    Transaction idle = idleTransaction(engine, cell);
    if (idle != null) {
      long stamp = engine.beginRead(cell);
      long old = cell.bits;
      if (engine.endRead(cell, stamp)) {
        long value = change.applyAsLong(old, operand);
        if (tryReplace(engine, idle, cell, old, null, value, null)) {
          return value;
        }
      }
    }
    return TransactionRunner.run(
        engine, cell, change, operand, SingleCellOperations::update, change);
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // Only a T is ever stored.
  static <T extends @Nullable Object> T update(
      Engine<?> engine, RefCell<T> cell, UnaryOperator<T> change) {
    Transaction idle = idleTransaction(engine, cell);
    if (idle != null) {
      long stamp = engine.beginRead(cell);
      T old = (T) cell.ref;
      if (engine.endRead(cell, stamp)) {
        T value = change.apply(old);
        if (tryReplace(engine, idle, cell, 0, old, 0, value)) {
          return value;
        }
      }
    }
    return TransactionRunner.call(
        engine,
        tx -> {
          T value = change.apply(tx.get(cell));
          tx.set(cell, value);
          return value;
        });
  }

  static boolean compareAndSet(Engine<?> engine, LongCell cell, long expected, long value) {
    Transaction idle = idleTransaction(engine, cell);
    return (idle != null && tryReplace(engine, idle, cell, expected, null, value, null))
        || TransactionRunner.call(
            engine,
            tx -> {
              boolean matches = tx.get(cell) == expected;
              if (matches) {
                tx.set(cell, value);
              }
              return matches;
            });
  }

  static <T extends @Nullable Object> boolean compareAndSet(
      Engine<?> engine, RefCell<T> cell, T expected, T value) {
    Transaction idle = idleTransaction(engine, cell);
    return (idle != null && tryReplace(engine, idle, cell, 0, expected, 0, value))
        || TransactionRunner.call(
            engine,
            tx -> {
              boolean matches = tx.get(cell) == expected;
              if (matches) {
                tx.set(cell, value);
              }
              return matches;
            });
  }

  private static long update(
      Transaction tx, LongCell cell, LongBinaryOperator change, long operand) {
    long value = change.applyAsLong(tx.get(cell), operand);
    tx.set(cell, value);
    return value;
  }

  private static boolean tryReplace(
      Engine<?> engine,
      Transaction idle,
      TmCell cell,
      long oldBits,
      @Nullable Object oldRef,
      long newBits,
      @Nullable Object newRef) {
    // The user's function has run meanwhile, and may have used another memory.
    if (idle.engine != engine || !engine.tryReplace(idle, cell, oldBits, oldRef, newBits, newRef)) {
      return false;
    }
    idle.events.increment(TmEvent.SOFTWARE_COMMIT);
    return true;
  }

  /** Returns this thread's transaction if it is not running and the cell is the engine's. */
  private static @Nullable Transaction idleTransaction(Engine<?> engine, TmCell cell) {
    Transaction tx = TransactionCache.current(engine);
    return tx.isRunning() || cell.engineId != engine.id ? null : tx;
  }
}
