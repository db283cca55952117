package org.bankbench.fine;

import java.util.Arrays;
import org.bankbench.api.BankRules;
import org.bankbench.api.Ledger;
import org.bankbench.api.LedgerRules;
import org.bankbench.api.Update;
import org.bankbench.support.StackReserve;

/**
 * {@link FineBank} with the lock squeezed into the balance. An account is then one word in one
 * cache line, a {@link LockableBalance}, and a single store both publishes the new balance and
 * unlocks it.
 *
 * <p>An operation on one account first tries to get by with no lock, and then takes effect at its
 * read or its CAS. A transfer first tries with one lock. If that fails they lock in index order, as
 * all other operations do, and take effect when they have their last lock. Blocking, but no call
 * starves.
 */
public final class FineWordBank implements Ledger {
  private final LockableBalance[] accounts;

  FineWordBank(int size) {
    accounts = new LockableBalance[BankRules.checkSize(size)];
    Arrays.setAll(accounts, _ -> new LockableBalance());
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, accounts.length);
    StackReserve.ensure();
    if (!tryTransfer(accounts[fromIndex], accounts[toIndex], amount)) {
      transferInOrder(fromIndex, toIndex, amount);
    }
  }

  @Override
  public int getNumberOfAccounts() {
    return accounts.length;
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, accounts.length);
    return accounts[index].read();
  }

  @Override
  public long getTotalAmount() {
    StackReserve.ensure();
    int locked = 0;
    try {
      long total = 0;
      for (LockableBalance account : accounts) {
        long balance = account.lock();
        locked++;
        total = BankRules.addToTotal(total, balance);
      }
      return total;
    } finally {
      while (locked > 0) {
        LockableBalance account = accounts[--locked];
        account.unlock(account.lockedBalance());
      }
    }
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, accounts.length);
    return change(accounts[index], amount);
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, accounts.length);
    return change(accounts[index], -amount);
  }

  @Override
  public long[] getAmounts(int... indices) {
    int[] ascending = LedgerRules.checkedAscending(indices, accounts.length);
    StackReserve.ensure();
    OrderedLocking.lockAll(accounts, ascending);
    try {
      return OrderedLocking.lockedBalances(accounts, indices);
    } finally {
      OrderedLocking.unlockAll(accounts, ascending);
    }
  }

  @Override
  public void update(int[] indices, Update update) {
    int[] ascending = LedgerRules.checkedAscending(indices, accounts.length);
    StackReserve.ensure();
    OrderedLocking.lockAll(accounts, ascending);
    try {
      OrderedLocking.updateLocked(accounts, indices, update);
    } finally {
      OrderedLocking.unlockAll(accounts, ascending);
    }
  }

  private static long change(LockableBalance account, long delta) {
    long balance = account.peek();
    if (balance >= 0 && account.compareAndSet(balance, changed(balance, delta))) {
      return balance + delta;
    }
    StackReserve.ensure();
    balance = account.lock();
    try {
      balance = changed(balance, delta);
      return balance;
    } finally {
      account.unlock(balance);
    }
  }

  private static long changed(long balance, long delta) {
    return delta > 0 ? BankRules.credited(balance, delta) : BankRules.debited(balance, -delta);
  }

  /**
   * Locks the source and credits the target by CAS, which is where the transfer takes effect. It
   * gives up where it would have to wait, so the order of the accounts cannot cause a deadlock.
   * Both words are read before the first CAS, so that their cache misses overlap.
   */
  private static boolean tryTransfer(LockableBalance from, LockableBalance to, long amount) {
    long source = from.peek();
    long target = to.peek();
    // A locked or reserved account reads as negative, and fails these tests too.
    if (!BankRules.canDebit(source, amount) || target < 0 || !BankRules.canCredit(target, amount)) {
      return false;
    }
    if (!from.tryLock(source)) {
      return false;
    }
    boolean credited = to.compareAndSet(target, target + amount);
    from.unlock(credited ? source - amount : source);
    return credited;
  }

  private void transferInOrder(int fromIndex, int toIndex, long amount) {
    LockableBalance from = accounts[fromIndex];
    LockableBalance to = accounts[toIndex];
    OrderedLocking.lockBoth(accounts, fromIndex, toIndex);
    long source = from.lockedBalance();
    long target = to.lockedBalance();
    try {
      long debited = BankRules.debited(source, amount);
      target = BankRules.credited(target, amount);
      source = debited;
    } finally {
      // After a refusal these are still the old balances.
      from.unlock(source);
      to.unlock(target);
    }
  }
}
