package org.bankbench.fine;

import java.util.Arrays;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.bankbench.api.BankRules;
import org.bankbench.api.Ledger;
import org.bankbench.api.LedgerRules;
import org.bankbench.api.Update;
import org.bankbench.support.StackReserve;

/**
 * A lock for each account, with two-phase locking: an operation takes every lock it needs before it
 * releases any, and takes effect while it holds them all. Locks are always taken in index order, so
 * no cycle of waiting threads can form. Blocking.
 *
 * <p>Source: Eswaran, Gray, Lorie and Traiger, "The notions of consistency and predicate locks in a
 * database system" (1976).
 */
public final class FineBank implements Ledger {
  private final Account[] accounts;

  FineBank(int size, Supplier<Account> newAccount) {
    accounts = new Account[BankRules.checkSize(size)];
    Arrays.setAll(accounts, _ -> newAccount.get());
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, accounts.length);
    Account from = accounts[fromIndex];
    Account to = accounts[toIndex];
    Lock first = accounts[Math.min(fromIndex, toIndex)].writeLock;
    Lock second = accounts[Math.max(fromIndex, toIndex)].writeLock;
    acquire(first);
    try {
      second.lock();
      try {
        long debited = BankRules.debited(from.balance, amount);
        to.balance = BankRules.credited(to.balance, amount);
        from.balance = debited;
      } finally {
        second.unlock();
      }
    } finally {
      first.unlock();
    }
  }

  /** Without room on the stack for {@code unlock()}, an overflow would leave the lock held. */
  @SuppressWarnings("LockNotBeforeTry") // Each caller has the try.
  private static void acquire(Lock lock) {
    StackReserve.ensure();
    lock.lock();
  }

  @Override
  public int getNumberOfAccounts() {
    return accounts.length;
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, accounts.length);
    Account account = accounts[index];
    acquire(account.readLock);
    try {
      return account.balance;
    } finally {
      account.readLock.unlock();
    }
  }

  @Override
  public long getTotalAmount() {
    int locked = 0;
    try {
      long total = 0;
      for (Account account : accounts) {
        acquire(account.readLock);
        locked++;
        total = BankRules.addToTotal(total, account.balance);
      }
      return total;
    } finally {
      while (locked > 0) {
        accounts[--locked].readLock.unlock();
      }
    }
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, accounts.length);
    Account account = accounts[index];
    acquire(account.writeLock);
    try {
      account.balance = BankRules.credited(account.balance, amount);
      return account.balance;
    } finally {
      account.writeLock.unlock();
    }
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, accounts.length);
    Account account = accounts[index];
    acquire(account.writeLock);
    try {
      account.balance = BankRules.debited(account.balance, amount);
      return account.balance;
    } finally {
      account.writeLock.unlock();
    }
  }

  @Override
  public long[] getAmounts(int... indices) {
    int[] ascending = LedgerRules.checkedAscending(indices, accounts.length);
    int locked = 0;
    try {
      for (int index : ascending) {
        acquire(accounts[index].readLock);
        locked++;
      }
      return balances(indices);
    } finally {
      while (locked > 0) {
        accounts[ascending[--locked]].readLock.unlock();
      }
    }
  }

  @Override
  public void update(int[] indices, Update update) {
    int[] ascending = LedgerRules.checkedAscending(indices, accounts.length);
    int locked = 0;
    try {
      for (int index : ascending) {
        acquire(accounts[index].writeLock);
        locked++;
      }
      long[] updated = LedgerRules.updated(balances(indices), update);
      for (int i = 0; i < indices.length; i++) {
        accounts[indices[i]].balance = updated[i];
      }
    } finally {
      while (locked > 0) {
        accounts[ascending[--locked]].writeLock.unlock();
      }
    }
  }

  private long[] balances(int[] indices) {
    long[] balances = new long[indices.length];
    for (int i = 0; i < indices.length; i++) {
      balances[i] = accounts[indices[i]].balance;
    }
    return balances;
  }
}
