package org.bankbench.stm;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.bankbench.api.BankRules;
import org.bankbench.api.Counter;
import org.bankbench.api.Instrumented;
import org.bankbench.api.Ledger;
import org.bankbench.api.LedgerRules;
import org.bankbench.api.Update;
import org.bankbench.support.ThreadCounters;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.concurrent.stm.InTxn;
import scala.concurrent.stm.NestingLevel;
import scala.concurrent.stm.Ref;
import scala.concurrent.stm.Txn;
import scala.concurrent.stm.TxnUnknown$;
import scala.concurrent.stm.impl.STMImpl;

/**
 * The bank on Scala STM (CCSTM, by Bronson, Chafi and Olukotun). Each operation is a transaction
 * and takes effect when that commits; a refusal rolls it back. Blocking: writers lock their cells,
 * and a transaction that keeps failing, such as a long total, turns pessimistic and barges through.
 *
 * <p>It is written as Scala code would compile: references specialised for {@code long}, and the
 * transaction passed along. The library's {@code japi} would box the cells and look the transaction
 * up in a thread-local at every access. A single read skips the transaction, as the library
 * advises.
 */
public final class ScalaStmBank implements Ledger, Instrumented {
  private static final STMImpl STM = STMImpl.instance();

  /**
   * The library has a fixed table of slots for open transactions, and polls for a free one. It also
   * yields while it owns cells. Thousands of virtual threads would fill the table and all but stop.
   */
  private static final Semaphore VIRTUAL_THREADS_INSIDE =
      new Semaphore(Math.min(4 * Runtime.getRuntime().availableProcessors(), 1_024));

  /** Scala erases {@code Ref[Long]} to {@code Ref<Object>}. */
  private final List<Ref<Object>> balances;

  private final ThreadCounters<Counter> events = new ThreadCounters<>(Counter.class);

  ScalaStmBank(int accounts) {
    balances = Stream.generate(() -> STM.newRef(0L)).limit(BankRules.checkSize(accounts)).toList();
  }

  @Override
  public int getNumberOfAccounts() {
    return balances.size();
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, balances.size());
    return (Long) balances.get(index).single().get();
  }

  @Override
  public long getTotalAmount() {
    return atomic(
        txn -> {
          long total = 0;
          for (int i = 0; i < balances.size(); i++) {
            total = BankRules.addToTotal(total, get(txn, i));
          }
          return total;
        });
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, balances.size());
    return atomic(txn -> set(txn, index, BankRules.credited(get(txn, index), amount)));
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, balances.size());
    return atomic(txn -> set(txn, index, BankRules.debited(get(txn, index), amount)));
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, balances.size());
    atomic(
        txn -> {
          set(txn, fromIndex, BankRules.debited(get(txn, fromIndex), amount));
          return set(txn, toIndex, BankRules.credited(get(txn, toIndex), amount));
        });
  }

  @Override
  public long[] getAmounts(int... indices) {
    LedgerRules.checkIndices(indices, balances.size());
    return atomic(txn -> read(txn, indices));
  }

  @Override
  public void update(int[] indices, Update update) {
    LedgerRules.checkIndices(indices, balances.size());
    atomic(
        txn -> {
          long[] updated = LedgerRules.updated(read(txn, indices), update);
          for (int i = 0; i < indices.length; i++) {
            set(txn, indices[i], updated[i]);
          }
          return updated;
        });
  }

  @Override
  public Map<Counter, Long> counters() {
    return events.sums(
        Counter.SOFTWARE_COMMITS,
        Counter.RETRIES,
        Counter.ABORTS_VALIDATION,
        Counter.ABORTS_LOCKED);
  }

  private <T> T atomic(Function1<InTxn, T> body) {
    events.increment(Counter.SOFTWARE_COMMITS);
    boolean virtual = Thread.currentThread().isVirtual();
    if (virtual) {
      VIRTUAL_THREADS_INSIDE.acquireUninterruptibly();
    }
    try {
      return STM.apply(new CountingFunction<>(body), TxnUnknown$.MODULE$);
    } finally {
      if (virtual) {
        VIRTUAL_THREADS_INSIDE.release();
      }
    }
  }

  /** The runs of one body. Each asks why the last one failed, which is cheaper than a listener. */
  private final class CountingFunction<T> implements Function1<InTxn, T> {
    private final Function1<InTxn, T> body;
    private @Nullable NestingLevel previous;

    CountingFunction(Function1<InTxn, T> body) {
      this.body = body;
    }

    @Override
    public T apply(InTxn txn) {
      if (previous != null) {
        countRetry(previous.status());
      }
      previous = txn.rootLevel();
      return body.apply(txn);
    }
  }

  private void countRetry(Txn.Status status) {
    events.increment(Counter.RETRIES);
    if (status instanceof Txn.RolledBack rolledBack
        && rolledBack.cause() instanceof Txn.OptimisticFailureCause failure) {
      // CCSTM's other categories all name a transaction that owns the cell, or takes it over.
      boolean stale = failure.category().name().equals("stale_read");
      events.increment(stale ? Counter.ABORTS_VALIDATION : Counter.ABORTS_LOCKED);
    }
  }

  private long[] read(InTxn txn, int[] indices) {
    long[] amounts = new long[indices.length];
    for (int i = 0; i < indices.length; i++) {
      amounts[i] = get(txn, indices[i]);
    }
    return amounts;
  }

  private long get(InTxn txn, int index) {
    return (Long) balances.get(index).get(txn);
  }

  private Long set(InTxn txn, int index, Long balance) {
    balances.get(index).set(balance, txn);
    return balance;
  }
}
