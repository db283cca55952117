package org.bankbench.fine;

import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRules;
import org.bankbench.api.Family;
import org.bankbench.api.Progress;
import org.bankbench.api.Trait;
import org.bankbench.support.Backoff;
import org.bankbench.support.PaddedLongs;

/**
 * {@link FineBank} with the lock squeezed into the balance: the sign bit, which no balance needs,
 * says "locked". An account is then one word in one cache line, and a single store both publishes
 * the new balance and unlocks it.
 *
 * <p>An operation on one account takes no lock. It waits until the word is unlocked and takes
 * effect at its read or its CAS. A transfer or a total locks in index order and takes effect when
 * it has its last lock. Blocking: there is no queue, so waiters poll with {@link Backoff}.
 */
public final class FineWordBank implements Bank {
  private static final long LOCKED = Long.MIN_VALUE;

  /** A locked word is written only by the thread that locked it; an unlocked one only by CAS. */
  private final PaddedLongs words;

  FineWordBank(int accounts) {
    words = new PaddedLongs(BankRules.checkSize(accounts));
  }

  @Override
  public int getNumberOfAccounts() {
    return words.length();
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, words.length());
    return awaitUnlocked(index);
  }

  @Override
  public long getTotalAmount() {
    int locked = 0;
    try {
      long total = 0;
      while (locked < words.length()) {
        long balance = lock(locked);
        locked++;
        total = BankRules.addToTotal(total, balance);
      }
      return total;
    } finally {
      while (locked > 0) {
        locked--;
        unlock(locked, words.getPlain(locked) & ~LOCKED);
      }
    }
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, words.length());
    while (true) {
      long balance = awaitUnlocked(index);
      long credited = BankRules.credited(balance, amount);
      if (words.compareAndSet(index, balance, credited)) {
        return credited;
      }
    }
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, words.length());
    while (true) {
      long balance = awaitUnlocked(index);
      long debited = BankRules.debited(balance, amount);
      if (words.compareAndSet(index, balance, debited)) {
        return debited;
      }
    }
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, words.length());
    long lower = lock(Math.min(fromIndex, toIndex));
    long higher = lock(Math.max(fromIndex, toIndex));
    long from = fromIndex < toIndex ? lower : higher;
    long to = fromIndex < toIndex ? higher : lower;
    try {
      long debited = BankRules.debited(from, amount);
      to = BankRules.credited(to, amount);
      from = debited;
    } finally {
      // After a refusal these are still the old balances.
      unlock(fromIndex, from);
      unlock(toIndex, to);
    }
  }

  /** Locks an account and returns its balance. */
  private long lock(int index) {
    while (true) {
      long balance = awaitUnlocked(index);
      if (words.compareAndSet(index, balance, balance | LOCKED)) {
        return balance;
      }
    }
  }

  /**
   * A release store is enough, and saves a fence: until it is visible the word still looks locked,
   * so nobody can read the old balance.
   */
  private void unlock(int index, long balance) {
    words.setRelease(index, balance);
  }

  private long awaitUnlocked(int index) {
    long word;
    for (int round = 0; ((word = words.getVolatile(index)) & LOCKED) != 0; ) {
      round = Backoff.pause(round);
    }
    return word;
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
