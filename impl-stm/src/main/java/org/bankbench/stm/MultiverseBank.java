package org.bankbench.stm;

import java.util.Arrays;
import java.util.Map;
import org.bankbench.api.BankRules;
import org.bankbench.api.Counter;
import org.bankbench.api.Instrumented;
import org.bankbench.api.Ledger;
import org.bankbench.api.LedgerRules;
import org.bankbench.api.Update;
import org.bankbench.support.ThreadCounters;
import org.multiverse.api.LockMode;
import org.multiverse.api.Txn;
import org.multiverse.api.TxnExecutor;
import org.multiverse.api.TxnFactoryBuilder;
import org.multiverse.api.callables.TxnLongCallable;
import org.multiverse.stms.gamma.GammaStm;
import org.multiverse.stms.gamma.transactionalobjects.GammaTxnLong;

/**
 * The bank on Multiverse (by Peter Veentjer). Each operation is a transaction and takes effect when
 * that commits; a refusal rolls it back. Blocking: commits lock their cells.
 *
 * <p>The set-up departs from the library's defaults where those would be slow or wrong here:
 *
 * <ul>
 *   <li>its own {@code GammaStm}, because the global one logs at start-up;
 *   <li>an executor for each shape of transaction, so that each learns its own size;
 *   <li>no limit on retries, where the default gives up after 1,000;
 *   <li>a total or a reading of several accounts takes read locks, since writers would starve a
 *       long optimistic one;
 *   <li>an update also writes the balances that it leaves as they were. The library checks only
 *       written cells at the commit, so skipping those would allow write skew.
 * </ul>
 */
public final class MultiverseBank implements Ledger, Instrumented {
  /**
   * A total keeps its cells in a hash table that also probes leftwards, and falls off its start for
   * a tiny identity hash. Large consecutive hashes avoid that, and never collide.
   */
  private static final class Balance extends GammaTxnLong {
    Balance(GammaStm stm, int index) {
      super(stm, 0);
      identityHashCode = (1 << 30) + index;
    }
  }

  private final GammaStm stm = new GammaStm();
  private final TxnExecutor single = executors().newTxnExecutor();
  private final TxnExecutor transfers = executors().newTxnExecutor();
  private final TxnExecutor totals = executors().setReadLockMode(LockMode.Read).newTxnExecutor();
  private final TxnExecutor readings = executors().setReadLockMode(LockMode.Read).newTxnExecutor();
  private final TxnExecutor updates = executors().setDirtyCheckEnabled(false).newTxnExecutor();
  private final GammaTxnLong[] balances;
  private final ThreadCounters<Counter> events = new ThreadCounters<>(Counter.class);

  MultiverseBank(int accounts) {
    balances = new GammaTxnLong[BankRules.checkSize(accounts)];
    Arrays.setAll(balances, index -> new Balance(stm, index));
  }

  @Override
  public int getNumberOfAccounts() {
    return balances.length;
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, balances.length);
    // Not atomicGet(): that gives up with an exception if a commit holds the cell for long.
    return atomic(single, txn -> balances[index].get(txn));
  }

  @Override
  public long getTotalAmount() {
    return atomic(
        totals,
        txn -> {
          long total = 0;
          for (GammaTxnLong balance : balances) {
            total = BankRules.addToTotal(total, balance.get(txn));
          }
          return total;
        });
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, balances.length);
    return atomic(single, txn -> credit(txn, index, amount));
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, balances.length);
    return atomic(single, txn -> debit(txn, index, amount));
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, balances.length);
    atomic(
        transfers,
        txn -> {
          debit(txn, fromIndex, amount);
          return credit(txn, toIndex, amount);
        });
  }

  @Override
  public long[] getAmounts(int... indices) {
    LedgerRules.checkIndices(indices, balances.length);
    long[] amounts = new long[indices.length];
    atomic(readings, txn -> read(txn, indices, amounts).length);
    return amounts;
  }

  @Override
  public void update(int[] indices, Update update) {
    LedgerRules.checkIndices(indices, balances.length);
    atomic(
        updates,
        txn -> {
          long[] old = read(txn, indices, new long[indices.length]);
          long[] updated = LedgerRules.updated(old, update);
          for (int i = 0; i < indices.length; i++) {
            balances[indices[i]].set(txn, updated[i]);
          }
          return 0;
        });
  }

  /** The library throws one and the same error for every conflict, so the causes are unknown. */
  @Override
  public Map<Counter, Long> counters() {
    return events.sums(Counter.SOFTWARE_COMMITS, Counter.RETRIES);
  }

  private TxnFactoryBuilder executors() {
    return stm.newTxnFactoryBuilder().setMaxRetries(Integer.MAX_VALUE).setBlockingAllowed(false);
  }

  private long atomic(TxnExecutor executor, TxnLongCallable body) {
    events.increment(Counter.SOFTWARE_COMMITS);
    return MultiversePools.execute(executor, new CountingCallable(body));
  }

  /** The runs of one body. */
  private final class CountingCallable implements TxnLongCallable {
    private final TxnLongCallable body;
    private boolean ranBefore;

    CountingCallable(TxnLongCallable body) {
      this.body = body;
    }

    @Override
    public long call(Txn txn) throws Exception {
      if (ranBefore) {
        events.increment(Counter.RETRIES);
      }
      ranBefore = true;
      try {
        return body.call(txn);
      } catch (RuntimeException refusal) {
        // Multiverse 0.7.0 forgets to abort a transaction that it has just resized, which would
        // leave a refused total's read locks in place for ever.
        txn.abort();
        throw refusal;
      }
    }
  }

  private long[] read(Txn txn, int[] indices, long[] amounts) {
    for (int i = 0; i < indices.length; i++) {
      amounts[i] = balances[indices[i]].get(txn);
    }
    return amounts;
  }

  private long credit(Txn txn, int index, long amount) {
    return balances[index].set(txn, BankRules.credited(balances[index].get(txn), amount));
  }

  private long debit(Txn txn, int index, long amount) {
    return balances[index].set(txn, BankRules.debited(balances[index].get(txn), amount));
  }
}
