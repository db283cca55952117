package org.bankbench.htm;

import java.util.Arrays;
import java.util.Map;
import org.bankbench.api.BankRules;
import org.bankbench.api.Counter;
import org.bankbench.api.Instrumented;
import org.bankbench.api.Ledger;
import org.bankbench.api.LedgerRules;
import org.bankbench.api.Update;
import org.bankbench.rtm.ElidedLock;
import org.bankbench.rtm.RetryPolicy;
import org.bankbench.support.Padded;

/**
 * The coarse bank with its lock elided. The code says "one at a time", but {@link ElidedLock} runs
 * each section as a hardware transaction, and the processor aborts one only if two touch the same
 * cache line. A section that keeps aborting takes a real lock, the <em>fallback</em>. Every
 * transaction first reads that lock, so taking it aborts them all, and its holder runs alone.
 *
 * <p>An operation takes effect when its transaction commits, or while it holds the fallback lock.
 * Blocking, because of that lock. A refusal inside a section fills in a stack trace, which aborts
 * the transaction, so it ends on the lock: correct, but slow.
 *
 * <p>Source: Rajwar and Goodman, "Speculative lock elision" (MICRO 2001).
 */
public final class ElidedBank implements Ledger, Instrumented {
  private final ElidedLock lock;
  private final PaddedBalance[] accounts;

  ElidedBank(int size, RetryPolicy policy) {
    accounts = new PaddedBalance[BankRules.checkSize(size)];
    Arrays.setAll(accounts, _ -> new PaddedBalance());
    lock = new ElidedLock(policy);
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

  /** Padded, or transactions on neighbouring accounts would abort each other. */
  private static final class PaddedBalance extends Padded {
    /** Read and written only inside {@code lock}. */
    long balance;

    long set(long update) {
      balance = update;
      return update;
    }
  }
}
