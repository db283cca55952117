package org.bankbench.htm;

import java.util.Arrays;
import java.util.Map;
import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.BankRules;
import org.bankbench.api.Counter;
import org.bankbench.api.Instrumented;
import org.bankbench.api.Ledger;
import org.bankbench.api.LedgerRules;
import org.bankbench.api.Progress;
import org.bankbench.api.Trait;
import org.bankbench.api.Update;
import org.bankbench.rtm.ElidedLock;
import org.bankbench.rtm.RetryPolicy;
import org.bankbench.support.Padded;

/**
 * The coarse bank with its lock elided. The code says "one at a time"; the processor runs
 * operations side by side and aborts one only if two touch the same cache line, which is why the
 * balances are padded. An operation takes effect when its transaction commits, or while it holds
 * the fallback lock. Blocking, because of that lock.
 *
 * <p>A refusal that depends on a balance, such as too little money, throws inside the section.
 * Filling in the stack trace aborts the transaction, so such refusals end on the lock: correct, but
 * slow.
 */
public final class ElidedBank implements Ledger, Instrumented {
  private static final class PaddedBalance extends Padded {
    /** Read and written only inside {@code lock}. */
    long balance;

    long set(long update) {
      balance = update;
      return update;
    }
  }

  private final ElidedLock lock;
  private final PaddedBalance[] accounts;

  ElidedBank(int size, RetryPolicy policy) {
    accounts = new PaddedBalance[BankRules.checkSize(size)];
    Arrays.setAll(accounts, _ -> new PaddedBalance());
    lock = new ElidedLock(policy);
  }

  @Override
  public int getNumberOfAccounts() {
    return accounts.length;
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, accounts.length);
    PaddedBalance account = accounts[index];
    return lock.atomicLong(() -> account.balance);
  }

  @Override
  public long getTotalAmount() {
    return lock.atomicLong(
        () -> {
          long total = 0;
          for (PaddedBalance account : accounts) {
            total = BankRules.addToTotal(total, account.balance);
          }
          return total;
        });
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, accounts.length);
    PaddedBalance account = accounts[index];
    return lock.atomicLong(() -> account.set(BankRules.credited(account.balance, amount)));
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, accounts.length);
    PaddedBalance account = accounts[index];
    return lock.atomicLong(() -> account.set(BankRules.debited(account.balance, amount)));
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, accounts.length);
    PaddedBalance from = accounts[fromIndex];
    PaddedBalance to = accounts[toIndex];
    lock.atomic(
        () -> {
          long debited = BankRules.debited(from.balance, amount);
          to.set(BankRules.credited(to.balance, amount));
          from.set(debited);
        });
  }

  @Override
  public long[] getAmounts(int... indices) {
    LedgerRules.checkIndices(indices, accounts.length);
    // Allocated outside: clearing or copying an array can use instructions that abort.
    long[] balances = new long[indices.length];
    lock.atomic(() -> read(indices, balances));
    return balances;
  }

  @Override
  public void update(int[] indices, Update update) {
    LedgerRules.checkIndices(indices, accounts.length);
    long[] balances = new long[indices.length];
    lock.atomic(
        () -> {
          read(indices, balances);
          long[] updated = LedgerRules.updated(balances, update);
          for (int i = 0; i < indices.length; i++) {
            accounts[indices[i]].balance = updated[i];
          }
        });
  }

  private void read(int[] indices, long[] balances) {
    for (int i = 0; i < indices.length; i++) {
      balances[i] = accounts[indices[i]].balance;
    }
  }

  @Override
  public Map<Counter, Long> counters() {
    return HardwareBankProvider.counters(lock::count);
  }

  /** Registers {@code htm}. */
  public static final class ElidedProvider extends HardwareBankProvider {
    public ElidedProvider() {
      super(
          "htm",
          Progress.BLOCKING,
          "Java code under an elided lock (RTM through FFM)",
          Trait.DEFAULT_COMPARISON,
          Trait.HARDWARE_TRANSACTIONS,
          Trait.OPAQUE);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new ElidedBank(accounts, policy(options, RetryPolicy.DEFAULT));
    }
  }
}
