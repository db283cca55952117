package org.bankbench.fine;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRules;
import org.bankbench.api.Family;
import org.bankbench.api.Progress;
import org.bankbench.api.Trait;
import org.bankbench.support.Backoff;
import org.bankbench.support.Handles;
import org.bankbench.support.Padded;

/**
 * {@link FineBank} with the lock squeezed into the balance: the sign bit, which no balance needs,
 * says "locked". An account is then one word in one cache line, and a single store both publishes
 * the new balance and unlocks it.
 *
 * <p>An operation on one account takes no lock. It waits until the word is unlocked and takes
 * effect at its read or its CAS. A transfer first tries to get by with one lock. If that fails it
 * locks in index order, as a total does, and takes effect when it has its last lock. Blocking:
 * there is no queue, so waiters poll with {@link Backoff}.
 */
public final class FineWordBank implements Bank {
  /** An object and not an array element, which would be checked for range at every access. */
  private static final class Account extends Padded {
    private static final long LOCKED = Long.MIN_VALUE;
    private static final VarHandle WORD = Handles.field(MethodHandles.lookup(), "word", long.class);

    /** A locked word is written only by the thread that locked it; an unlocked one only by CAS. */
    private volatile long word;

    /** Waits until the account is unlocked, and returns its balance. */
    long awaitBalance() {
      long seen;
      for (int round = 0; (seen = word) < 0; ) {
        round = Backoff.pause(round);
      }
      return seen;
    }

    boolean compareAndSet(long balance, long update) {
      return WORD.compareAndSet(this, balance, update);
    }

    void lock() {
      long balance;
      do {
        balance = awaitBalance();
      } while (!compareAndSet(balance, balance | LOCKED));
    }

    long lockedBalance() {
      return word & ~LOCKED;
    }

    /**
     * A release store is enough, and saves a fence: until it is visible the word still looks
     * locked, so nobody can read the old balance.
     */
    void unlock(long balance) {
      WORD.setRelease(this, balance);
    }
  }

  private final Account[] accounts;

  FineWordBank(int size) {
    accounts = new Account[BankRules.checkSize(size)];
    Arrays.setAll(accounts, _ -> new Account());
  }

  @Override
  public int getNumberOfAccounts() {
    return accounts.length;
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, accounts.length);
    return accounts[index].awaitBalance();
  }

  @Override
  public long getTotalAmount() {
    int locked = 0;
    try {
      long total = 0;
      for (Account account : accounts) {
        account.lock();
        locked++;
        total = BankRules.addToTotal(total, account.lockedBalance());
      }
      return total;
    } finally {
      while (locked > 0) {
        Account account = accounts[--locked];
        account.unlock(account.lockedBalance());
      }
    }
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, accounts.length);
    while (true) {
      long balance = accounts[index].awaitBalance();
      long credited = BankRules.credited(balance, amount);
      if (accounts[index].compareAndSet(balance, credited)) {
        return credited;
      }
    }
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, accounts.length);
    while (true) {
      long balance = accounts[index].awaitBalance();
      long debited = BankRules.debited(balance, amount);
      if (accounts[index].compareAndSet(balance, debited)) {
        return debited;
      }
    }
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, accounts.length);
    if (!tryTransfer(accounts[fromIndex], accounts[toIndex], amount)) {
      transferInOrder(fromIndex, toIndex, amount);
    }
  }

  /**
   * Locks the source and credits the target by CAS, which is where the transfer takes effect. It
   * gives up where it would have to wait, so the order of the accounts cannot cause a deadlock.
   * Both words are read before the first CAS, so that their cache misses overlap.
   */
  private static boolean tryTransfer(Account from, Account to, long amount) {
    long source = from.word;
    long target = to.word;
    // A locked word is negative, and fails these tests too.
    if (!BankRules.canDebit(source, amount) || target < 0 || !BankRules.canCredit(target, amount)) {
      return false;
    }
    if (!from.compareAndSet(source, source | Account.LOCKED)) {
      return false;
    }
    boolean credited = to.compareAndSet(target, target + amount);
    from.unlock(credited ? source - amount : source);
    return credited;
  }

  private void transferInOrder(int fromIndex, int toIndex, long amount) {
    Account from = accounts[fromIndex];
    Account to = accounts[toIndex];
    Account first = accounts[Math.min(fromIndex, toIndex)];
    Account second = accounts[Math.max(fromIndex, toIndex)];
    first.lock();
    second.lock();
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

  /** Registers {@code fine-word}. */
  public static final class Provider extends BankProvider {
    public Provider() {
      super(
          "fine-word",
          Family.FINE,
          Progress.BLOCKING,
          "the lock is one bit of the balance word",
          Trait.DEFAULT_COMPARISON);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new FineWordBank(accounts);
    }
  }
}
