package org.bankbench.fine;

import java.util.Arrays;
import java.util.Objects;
import org.bankbench.api.BankRules;
import org.bankbench.api.LedgerRules;
import org.bankbench.api.Update;
import org.bankbench.support.StackReserve;
import org.jspecify.annotations.Nullable;

/**
 * {@link FineBank} with the lock squeezed into the balance. An account is then one word of {@link
 * LockableBalances}, and a single store both publishes the new balance and unlocks it.
 *
 * <p>An operation on one account first tries to get by with no lock, and then takes effect at its
 * read or its CAS. A transfer first tries with one lock. If that fails they lock in index order, as
 * all other operations do, and take effect when they have their last lock. Blocking, but no call
 * starves.
 */
public final class FineWordBank extends WordLockingBank {
  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, getNumberOfAccounts());
    StackReserve.ensure();
    if (!tryTransfer(fromIndex, toIndex, amount)) {
      transferInOrder(fromIndex, toIndex, amount);
    }
  }

  /**
   * Locks the source and credits the target by CAS, which is where the transfer takes effect. It
   * gives up where it would have to wait, so the order of the accounts cannot cause a deadlock.
   * Both words are read before the first CAS, so that their cache misses overlap.
   */
  private boolean tryTransfer(int fromIndex, int toIndex, long amount) {
    LockableBalances from = holder(fromIndex);
    LockableBalances to = holder(toIndex);
    long source = from.peek(fromIndex);
    long target = to.peek(toIndex);
    // A locked or reserved account reads as negative, and fails these tests too.
    if (!BankRules.canDebit(source, amount) || target < 0 || !BankRules.canCredit(target, amount)) {
      return false;
    }
    if (!from.tryLock(fromIndex, source)) {
      return false;
    }
    boolean credited = to.compareAndSet(toIndex, target, target + amount);
    from.unlock(fromIndex, credited ? source - amount : source);
    return credited;
  }

  private void transferInOrder(int fromIndex, int toIndex, long amount) {
    LockableBalances from = holder(fromIndex);
    LockableBalances to = holder(toIndex);
    lockBoth(fromIndex, toIndex);
    long source = from.lockedWord(fromIndex);
    long target = to.lockedWord(toIndex);
    try {
      long debited = BankRules.debited(source, amount);
      target = BankRules.credited(target, amount);
      source = debited;
    } finally {
      // After a refusal these are still the old balances.
      from.unlock(fromIndex, source);
      to.unlock(toIndex, target);
    }
  }

  // Exactly one of these is null.
  private final PaddedBalance @Nullable [] padded;
  private final @Nullable PackedBalances packed;

  FineWordBank(int size, Layout layout) {
    BankRules.checkSize(size);
    packed = layout == Layout.PACKED ? new PackedBalances(size) : null;
    padded = layout == Layout.PADDED ? new PaddedBalance[size] : null;
    if (padded != null) {
      Arrays.setAll(padded, _ -> new PaddedBalance());
    }
  }

  @Override
  LockableBalances holder(int index) {
    return padded != null ? padded[index] : Objects.requireNonNull(packed);
  }

  @Override
  public int getNumberOfAccounts() {
    return padded != null ? padded.length : Objects.requireNonNull(packed).size;
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, getNumberOfAccounts());
    return holder(index).read(index);
  }

  @Override
  public long getTotalAmount() {
    int locked = 0;
    try {
      long total = 0;
      for (int size = getNumberOfAccounts(); locked < size; ) {
        long balance = holder(locked).lock(locked);
        locked++;
        total = BankRules.addToTotal(total, balance);
      }
      return total;
    } finally {
      while (locked > 0) {
        unlock(--locked);
      }
    }
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, getNumberOfAccounts());
    return change(holder(index), index, amount);
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, getNumberOfAccounts());
    return change(holder(index), index, -amount);
  }

  @Override
  public long[] getAmounts(int... indices) {
    int[] ascending = LedgerRules.checkedAscending(indices, getNumberOfAccounts());
    lockAll(ascending);
    try {
      return lockedBalances(indices);
    } finally {
      unlockAll(ascending);
    }
  }

  @Override
  public void update(int[] indices, Update update) {
    int[] ascending = LedgerRules.checkedAscending(indices, getNumberOfAccounts());
    lockAll(ascending);
    try {
      updateLocked(indices, update);
    } finally {
      unlockAll(ascending);
    }
  }

  private static long change(LockableBalances holder, int index, long delta) {
    long balance = holder.peek(index);
    if (balance >= 0 && holder.compareAndSet(index, balance, changed(balance, delta))) {
      return balance + delta;
    }
    balance = holder.lock(index);
    try {
      balance = changed(balance, delta);
      return balance;
    } finally {
      holder.unlock(index, balance);
    }
  }
}
