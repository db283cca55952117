package org.bankbench.stm;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.Semaphore;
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
 * up in a thread-local at every access.
 *
 * <p>It gets the shortcuts that our own engines get, as far as the library has them: a single
 * balance is read without a transaction, and cells are kept apart. The library cannot be told that
 * a transaction only reads, nor hand a body its arguments, so each allocates one {@link Body}.
 */
public final class ScalaStmBank implements Ledger, Instrumented {
  private static final STMImpl STM = STMImpl.instance();

  /**
   * The library has a fixed table of slots for open transactions, and polls for a free one. It also
   * yields while it owns cells. Thousands of virtual threads would fill the table and all but stop.
   */
  private static final Semaphore VIRTUAL_THREADS_INSIDE =
      new Semaphore(Math.min(4 * Runtime.getRuntime().availableProcessors(), 1_024));

  /**
   * The class of a reference is private and cannot be padded. So three unused ones of 32 bytes
   * follow each account's, which keeps accounts in separate cache lines.
   */
  private static final int STRIDE = 4;

  /** Scala erases {@code Ref[Long]} to {@code Ref<Object>}. */
  private final Ref<Object>[] refs;

  private final int accounts;
  private final ThreadCounters<Counter> events = new ThreadCounters<>(Counter.class);

  @SuppressWarnings("unchecked")
  ScalaStmBank(int accounts) {
    this.accounts = BankRules.checkSize(accounts);
    refs = (Ref<Object>[]) new Ref<?>[Math.multiplyExact(accounts, STRIDE)];
    Arrays.setAll(refs, _ -> STM.newRef(0L));
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, accounts);
    new Body<Long>() {
      @Override
      Long run(InTxn txn) {
        set(txn, fromIndex, BankRules.debited(get(txn, fromIndex), amount));
        return set(txn, toIndex, BankRules.credited(get(txn, toIndex), amount));
      }
    }.atomically();
  }

  @Override
  public int getNumberOfAccounts() {
    return accounts;
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, accounts);
    return (Long) account(index).single().get();
  }

  @Override
  public long getTotalAmount() {
    return new Body<Long>() {
      @Override
      Long run(InTxn txn) {
        long total = 0;
        for (int i = 0; i < accounts; i++) {
          total = BankRules.addToTotal(total, get(txn, i));
        }
        return total;
      }
    }.atomically();
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, accounts);
    return new Body<Long>() {
      @Override
      Long run(InTxn txn) {
        return set(txn, index, BankRules.credited(get(txn, index), amount));
      }
    }.atomically();
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, accounts);
    return new Body<Long>() {
      @Override
      Long run(InTxn txn) {
        return set(txn, index, BankRules.debited(get(txn, index), amount));
      }
    }.atomically();
  }

  @Override
  public long[] getAmounts(int... indices) {
    LedgerRules.checkIndices(indices, accounts);
    return new Body<long[]>() {
      @Override
      long[] run(InTxn txn) {
        return read(txn, indices);
      }
    }.atomically();
  }

  @Override
  public void update(int[] indices, Update update) {
    LedgerRules.checkIndices(indices, accounts);
    new Body<long[]>() {
      @Override
      long[] run(InTxn txn) {
        long[] updated = LedgerRules.updated(read(txn, indices), update);
        for (int i = 0; i < indices.length; i++) {
          set(txn, indices[i], updated[i]);
        }
        return updated;
      }
    }.atomically();
  }

  @Override
  public Map<Counter, Long> counters() {
    return events.sums(
        Counter.SOFTWARE_COMMITS,
        Counter.RETRIES,
        Counter.ABORTS_VALIDATION,
        Counter.ABORTS_LOCKED);
  }

  /**
   * The body of one transaction, which counts its runs. Each run asks why the last one failed,
   * which is cheaper than a listener. A lambda would need a second object.
   */
  private abstract class Body<T> implements Function1<InTxn, T> {
    private @Nullable NestingLevel previous;

    abstract T run(InTxn txn);

    final T atomically() {
      events.increment(Counter.SOFTWARE_COMMITS);
      boolean virtual = Thread.currentThread().isVirtual();
      if (virtual) {
        VIRTUAL_THREADS_INSIDE.acquireUninterruptibly();
      }
      try {
        return STM.apply(this, TxnUnknown$.MODULE$);
      } finally {
        if (virtual) {
          VIRTUAL_THREADS_INSIDE.release();
        }
      }
    }

    @Override
    public final T apply(InTxn txn) {
      if (previous != null) {
        countRetry(previous.status());
      }
      previous = txn.rootLevel();
      return run(txn);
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

  private Ref<Object> account(int index) {
    return refs[index * STRIDE];
  }

  private long get(InTxn txn, int index) {
    return (Long) account(index).get(txn);
  }

  private Long set(InTxn txn, int index, Long balance) {
    account(index).set(balance, txn);
    return balance;
  }
}
