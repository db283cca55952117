package org.bankbench.fine;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRules;
import org.bankbench.api.Family;
import org.bankbench.api.Ledger;
import org.bankbench.api.LedgerRules;
import org.bankbench.api.Progress;
import org.bankbench.api.Trait;
import org.bankbench.api.Update;
import org.bankbench.locks.LockKind;
import org.bankbench.support.Padded;
import org.bankbench.support.StackReserve;

/**
 * A lock for each account, with two-phase locking: an operation takes every lock it needs before it
 * releases any, and takes effect while it holds them all. Locks are always taken in index order, so
 * no cycle of waiting threads can form. Blocking.
 *
 * <p>In {@code fine}, an account's read lock and write lock are the same lock. In {@code fine-rw}
 * they are the two sides of a {@link ReentrantReadWriteLock}, so readers do not wait for each
 * other. Each reader still writes the lock's count of readers, so their cores fight over its cache
 * line.
 *
 * <p>Each operation first calls {@link StackReserve}, or a stack overflow in {@code unlock()} could
 * leave a lock held.
 *
 * <p>Source: Eswaran, Gray, Lorie and Traiger, "The notions of consistency and predicate locks in a
 * database system" (1976).
 */
public final class FineBank implements Ledger {
  /** Padded, so that threads on neighbouring accounts do not fight over a cache line. */
  private static final class Account extends Padded {
    final Lock readLock;
    final Lock writeLock;

    /** Read under either lock, and written under {@code writeLock}. */
    long balance;

    Account(Lock lock) {
      readLock = lock;
      writeLock = lock;
    }

    Account(ReadWriteLock lock) {
      readLock = lock.readLock();
      writeLock = lock.writeLock();
    }
  }

  private final Account[] accounts;

  private FineBank(int size, Supplier<Account> newAccount) {
    accounts = new Account[BankRules.checkSize(size)];
    Arrays.setAll(accounts, _ -> newAccount.get());
  }

  @Override
  public int getNumberOfAccounts() {
    return accounts.length;
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, accounts.length);
    StackReserve.ensure();
    Account account = accounts[index];
    account.readLock.lock();
    try {
      return account.balance;
    } finally {
      account.readLock.unlock();
    }
  }

  @Override
  public long getTotalAmount() {
    StackReserve.ensure();
    int locked = 0;
    try {
      long total = 0;
      for (Account account : accounts) {
        account.readLock.lock();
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
    StackReserve.ensure();
    Account account = accounts[index];
    account.writeLock.lock();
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
    StackReserve.ensure();
    Account account = accounts[index];
    account.writeLock.lock();
    try {
      account.balance = BankRules.debited(account.balance, amount);
      return account.balance;
    } finally {
      account.writeLock.unlock();
    }
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, accounts.length);
    StackReserve.ensure();
    Lock first = accounts[Math.min(fromIndex, toIndex)].writeLock;
    Lock second = accounts[Math.max(fromIndex, toIndex)].writeLock;
    first.lock();
    try {
      second.lock();
      try {
        move(accounts[fromIndex], accounts[toIndex], amount);
      } finally {
        second.unlock();
      }
    } finally {
      first.unlock();
    }
  }

  @Override
  public long[] getAmounts(int... indices) {
    int[] ascending = LedgerRules.checkedAscending(indices, accounts.length);
    StackReserve.ensure();
    int locked = 0;
    try {
      for (int index : ascending) {
        accounts[index].readLock.lock();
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
    StackReserve.ensure();
    int locked = 0;
    try {
      for (int index : ascending) {
        accounts[index].writeLock.lock();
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

  private static void move(Account from, Account to, long amount) {
    long debited = BankRules.debited(from.balance, amount);
    long credited = BankRules.credited(to.balance, amount);
    from.balance = debited;
    to.balance = credited;
  }

  /** Registers {@code fine}, and {@code fine:LOCK} for every lock. */
  public static final class FineProvider extends BankProvider {
    public FineProvider() {
      super(
          "fine",
          Family.FINE,
          Progress.BLOCKING,
          "a ReentrantLock for each account, taken in index order",
          Trait.DEFAULT_COMPARISON);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new FineBank(accounts, () -> new Account(new ReentrantLock()));
    }

    @Override
    public List<BankProvider> variants() {
      return Arrays.stream(LockKind.values()).<BankProvider>map(FineVariant::new).toList();
    }
  }

  /** Registers {@code fine-rw}. */
  public static final class ReadWriteProvider extends BankProvider {
    public ReadWriteProvider() {
      super(
          "fine-rw",
          Family.FINE,
          Progress.BLOCKING,
          "a ReentrantReadWriteLock for each account, taken in index order");
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new FineBank(accounts, () -> new Account(new ReentrantReadWriteLock()));
    }
  }

  private static final class FineVariant extends BankProvider {
    private final LockKind kind;

    FineVariant(LockKind kind) {
      super(
          "fine:" + kind.id(),
          Family.FINE,
          Progress.BLOCKING,
          "one " + kind.id() + " lock for each account, taken in index order");
      this.kind = kind;
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new FineBank(accounts, () -> new Account(kind.create()));
    }
  }
}
