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
import org.multiverse.api.exceptions.LockedException;
import org.multiverse.stms.gamma.GammaStm;
import org.multiverse.stms.gamma.transactionalobjects.GammaTxnLong;
import org.multiverse.stms.gamma.transactions.GammaTxn;

/**
 * The bank on Multiverse (by Peter Veentjer). Each operation is a transaction and takes effect when
 * that commits; a refusal rolls it back. Blocking: transactions lock their cells.
 *
 * <p>It gets the shortcuts that our own engines get. A single balance is read without a
 * transaction, cells are padded, readers are declared read-only, and a short reading writes
 * nothing. Transfers, deposits and withdrawals lock at first touch, as {@code stm-2pl} does. The
 * library cannot hand a body its arguments, so each transaction allocates one {@link Body}.
 *
 * <p>The set-up also departs from the library's defaults where those would be slow or wrong here:
 *
 * <ul>
 *   <li>its own {@code GammaStm}, because the global one logs at start-up;
 *   <li>an executor for each shape of transaction, so that each learns its own size;
 *   <li>no limit on retries, where the default gives up after 1,000;
 *   <li>a total or a long reading takes read locks, since writers would starve an optimistic one;
 *   <li>an update also writes the balances that it leaves as they were. The library checks only
 *       written cells at the commit, so skipping those would allow write skew.
 * </ul>
 */
public final class MultiverseBank implements Ledger, Instrumented {
  /** Up to 20 cells, the library checks its reads by reading them again, and writes nothing. */
  private static final int SHORT_READING = 16;

  /**
   * A total keeps its cells in a hash table that also probes leftwards, and falls off its start for
   * a tiny identity hash. Large consecutive hashes avoid that, and never collide.
   */
  private static final class Balance extends GammaTxnLong {
    /** Makes a cell 128 bytes, so that no two share a cache line. */
    @SuppressWarnings("unused")
    private long p1, p2, p3, p4, p5, p6, p7, p8, p9;

    Balance(GammaStm stm, int index) {
      super(stm, 0);
      identityHashCode = (1 << 30) + index;
    }
  }

  private final GammaStm stm = new GammaStm();
  private final TxnExecutor changes = lockingAtFirstTouch();
  private final TxnExecutor transfers = lockingAtFirstTouch();
  private final TxnExecutor shortReadings = readOnly(LockMode.None);
  private final TxnExecutor longReadings = readOnly(LockMode.Read);
  private final TxnExecutor totals = readOnly(LockMode.Read);
  private final TxnExecutor updates = executors().setDirtyCheckEnabled(false).newTxnExecutor();
  private final GammaTxnLong[] balances;
  private final ThreadCounters<Counter> events = new ThreadCounters<>(Counter.class);

  MultiverseBank(int accounts) {
    balances = new GammaTxnLong[BankRules.checkSize(accounts)];
    Arrays.setAll(balances, index -> new Balance(stm, index));
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, balances.length);
    new Body() {
      @Override
      long run(GammaTxn txn) {
        BankRules.debited(balances[fromIndex].getAndIncrement(txn, -amount), amount);
        // Multiverse 0.7.0 remembers only of the last cell that it locked whether others had read
        // it. A long update would then not be told of this commit, and could see half of it.
        boolean sourceHadReaders = txn.commitConflict;
        long target = balances[toIndex].getAndIncrement(txn, amount);
        txn.commitConflict |= sourceHadReaders;
        return BankRules.credited(target, amount);
      }
    }.runOn(transfers);
  }

  @Override
  public int getNumberOfAccounts() {
    return balances.length;
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, balances.length);
    GammaTxnLong balance = balances[index];
    try {
      if (!balance.hasExclusiveLock()) {
        return balance.atomicGet();
      }
    } catch (LockedException _) {
      // It gives up if a commit holds the cell for long. A transaction does not.
    }
    return getAmounts(index)[0];
  }

  @Override
  public long getTotalAmount() {
    return new Body() {
      @Override
      long run(GammaTxn txn) {
        long total = 0;
        for (GammaTxnLong balance : balances) {
          total = BankRules.addToTotal(total, balance.get(txn));
        }
        return total;
      }
    }.runOn(totals);
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, balances.length);
    return new Body() {
      @Override
      long run(GammaTxn txn) {
        return BankRules.credited(balances[index].getAndIncrement(txn, amount), amount);
      }
    }.runOn(changes);
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, balances.length);
    return new Body() {
      @Override
      long run(GammaTxn txn) {
        return BankRules.debited(balances[index].getAndIncrement(txn, -amount), amount);
      }
    }.runOn(changes);
  }

  @Override
  public long[] getAmounts(int... indices) {
    LedgerRules.checkIndices(indices, balances.length);
    long[] amounts = new long[indices.length];
    new Body() {
      @Override
      long run(GammaTxn txn) {
        return read(txn, indices, amounts).length;
      }
    }.runOn(indices.length <= SHORT_READING ? shortReadings : longReadings);
    return amounts;
  }

  @Override
  public void update(int[] indices, Update update) {
    LedgerRules.checkIndices(indices, balances.length);
    new Body() {
      @Override
      long run(GammaTxn txn) {
        long[] old = read(txn, indices, new long[indices.length]);
        long[] updated = LedgerRules.updated(old, update);
        for (int i = 0; i < indices.length; i++) {
          balances[indices[i]].set(txn, updated[i]);
        }
        return 0;
      }
    }.runOn(updates);
  }

  /** The library throws one and the same error for every conflict, so the causes are unknown. */
  @Override
  public Map<Counter, Long> counters() {
    return events.sums(Counter.SOFTWARE_COMMITS, Counter.RETRIES);
  }

  private TxnFactoryBuilder executors() {
    return stm.newTxnFactoryBuilder().setMaxRetries(Integer.MAX_VALUE).setBlockingAllowed(false);
  }

  private TxnExecutor lockingAtFirstTouch() {
    return executors().setWriteLockMode(LockMode.Exclusive).newTxnExecutor();
  }

  private TxnExecutor readOnly(LockMode locks) {
    return executors().setReadonly(true).setReadLockMode(locks).newTxnExecutor();
  }

  private long[] read(GammaTxn txn, int[] indices, long[] amounts) {
    for (int i = 0; i < indices.length; i++) {
      amounts[i] = balances[indices[i]].get(txn);
    }
    return amounts;
  }

  /** The body of one transaction, which counts its runs. A lambda would need a second object. */
  private abstract class Body implements TxnLongCallable {
    private boolean ranBefore;

    abstract long run(GammaTxn txn);

    final long runOn(TxnExecutor executor) {
      events.increment(Counter.SOFTWARE_COMMITS);
      return MultiversePools.execute(executor, this);
    }

    @Override
    public final long call(Txn txn) {
      if (ranBefore) {
        events.increment(Counter.RETRIES);
      }
      ranBefore = true;
      try {
        return run((GammaTxn) txn);
      } catch (RuntimeException refusal) {
        // Multiverse 0.7.0 forgets to abort a transaction that it has just resized, which would
        // leave the locks of a refused call in place for ever.
        txn.abort();
        throw refusal;
      }
    }
  }
}
