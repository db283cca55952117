package org.bankbench.tm;

import java.util.function.Supplier;

/**
 * The operations that {@link EngineLincheckTest} interleaves. Run by one thread at a time, this
 * class is also its own specification.
 */
public class AnomalyCells {
  /** Lincheck makes the subject itself, with no arguments. */
  static Supplier<TransactionalMemory> memories;

  private final TransactionalMemory memory = memories.get();
  private final LongCell x = memory.newLong(1);
  private final LongCell y = memory.newLong(2);
  private final LongCell z = memory.newLong(3);
  private final RefCell<Long> reference = memory.newRef(1L);

  /** Lincheck instruments only the classes that it comes across, and ignores the cache. */
  final Transaction instrumented = memory.atomicGet(tx -> tx);

  public long clearX() {
    return memory.atomicLong(x, y, 0, AnomalyCells::clearUnlessTheOtherIsClear);
  }

  public long clearY() {
    return memory.atomicLong(y, x, 0, AnomalyCells::clearUnlessTheOtherIsClear);
  }

  public long clearXAlone() {
    return memory.atomicLong(
        tx -> {
          AttemptPaths.runAlone(tx);
          return clearX();
        });
  }

  public long incrementBoth() {
    return memory.atomicLong(
        tx -> {
          tx.set(x, tx.get(x) + 1);
          tx.set(y, tx.get(y) + 1);
          return tx.get(x);
        });
  }

  /** Says whether any attempt saw x and y out of step. The write makes it validate at commit. */
  public boolean watchEveryAttempt() {
    boolean[] torn = {false};
    memory.atomic(
        tx -> {
          boolean outOfStep = tx.get(y) - tx.get(x) != 1;
          torn[0] |= outOfStep;
          tx.set(z, 0);
        });
    return torn[0];
  }

  public void failAlone() {
    memory.atomic(
        tx -> {
          AttemptPaths.runAlone(tx);
          tx.set(x, 100);
          throw new IllegalStateException();
        });
  }

  public long swapXY() {
    return memory.atomicLong(x, y, 0, AnomalyCells::swap);
  }

  public long swapYZ() {
    return memory.atomicLong(y, z, 0, AnomalyCells::swap);
  }

  public long swapZX() {
    return memory.atomicLong(z, x, 0, AnomalyCells::swap);
  }

  public long getX() {
    return memory.get(x);
  }

  public long addToX() {
    return memory.addAndGet(x, 4);
  }

  public boolean compareAndSetX() {
    return memory.compareAndSet(x, 1, 7);
  }

  public long readXTwiceAlone() {
    return memory.atomicLong(
        tx -> {
          AttemptPaths.runAlone(tx);
          return 10 * tx.get(x) + tx.get(x);
        });
  }

  public long takeXOrElseY() {
    return memory.atomicGet(tx -> tx.orElseGet(it -> take(it, x), it -> 10 + take(it, y)));
  }

  public long countActions() {
    long[] runs = {0};
    memory.atomic(
        tx -> {
          tx.afterCommit(() -> runs[0]++);
          swap(tx, y, x, 0);
        });
    return runs[0];
  }

  public long incrementBothAlone() {
    return memory.atomicLong(
        tx -> {
          AttemptPaths.runAlone(tx);
          return incrementBoth();
        });
  }

  public void copyXToY() {
    memory.atomic(tx -> tx.set(y, tx.get(x)));
  }

  public void noteXInTheReference() {
    memory.atomic(tx -> tx.set(reference, memory.addAndGet(x, 1)));
  }

  public long readOldValues() {
    return memory.readOnlyLong(
        tx -> {
          AttemptPaths.failOnce(tx);
          return 1000 * tx.get(x) + tx.get(y);
        });
  }

  public long readOldReference() {
    return memory.readOnlyLong(
        tx -> {
          AttemptPaths.failOnce(tx);
          return 1000 * tx.get(x) + tx.get(reference);
        });
  }

  /** Reads x into the log, and y through the view that opens when the log is full. */
  public long readPastTheLog() {
    return readBothWithAFullLog(1);
  }

  public long readPastTheLogWithoutAView() {
    return readBothWithAFullLog(0);
  }

  private long readBothWithAFullLog(int viewsAhead) {
    return memory.readOnlyLong(
        tx -> {
          ((Tl2Transaction) tx).viewsAhead = viewsAhead;
          while (tx.log().size() < Tl2Transaction.READS_BEFORE_A_VIEW - 1) {
            tx.log().append(z);
          }
          return 1000 * tx.get(x) + tx.get(y);
        });
  }

  public long state() {
    return memory.atomicLong(tx -> 100 * tx.get(x) + 10 * tx.get(y) + tx.get(z));
  }

  private static long clearUnlessTheOtherIsClear(
      Transaction tx, LongCell own, LongCell other, long cleared) {
    long seen = tx.get(other);
    if (seen != cleared) {
      tx.set(own, cleared);
    }
    return seen;
  }

  /** Writes before it looks, so that a retry has something to take back. */
  static long take(Transaction tx, LongCell cell) {
    tx.set(cell, tx.get(cell) - 1);
    if (tx.get(cell) < 0) {
      tx.retry();
    }
    return tx.get(cell);
  }

  private static long swap(Transaction tx, LongCell first, LongCell second, long unused) {
    long held = tx.get(first);
    tx.set(first, tx.get(second));
    tx.set(second, held);
    return held;
  }
}
