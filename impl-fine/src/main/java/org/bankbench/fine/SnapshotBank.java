package org.bankbench.fine;

import java.util.Arrays;
import org.bankbench.api.BankRules;
import org.bankbench.api.Ledger;
import org.bankbench.api.LedgerRules;
import org.bankbench.api.Update;
import org.bankbench.fine.ReaderRegistry.Readers;
import org.bankbench.support.StackReserve;

/**
 * Writers lock as in {@link FineWordBank}, but a reader of several accounts takes no lock: it reads
 * the balances as they were when it began, so it stops neither writers nor other readers.
 *
 * <p>Such a reader enters a {@link ReaderRegistry}, which is where it takes effect. A writer takes
 * all its locks and then looks at the registry, which is where it takes effect. For the readers
 * that it finds there it saves the old balances, in each {@link VersionedBalance}. A reader that
 * enters later finds the accounts still locked, and waits for the new balances. So a reader sees
 * all of a write or none. Blocking, because of the locks, but no call starves.
 *
 * <p>Source: the multiversion mixed method in Bernstein, Hadzilacos and Goodman, "Concurrency
 * control and recovery in database systems" (1987). Departures: readers advance the clock, and
 * writers only read it; and a version is kept only if a reader in progress needs it.
 */
public final class SnapshotBank implements Ledger {
  /** A reader of so few accounts first tries without the registry, which every writer reads. */
  private static final int FEW = 16;

  private final VersionedBalance[] accounts;
  private final ReaderRegistry registry = new ReaderRegistry();

  SnapshotBank(int size) {
    accounts = new VersionedBalance[BankRules.checkSize(size)];
    Arrays.setAll(accounts, _ -> new VersionedBalance());
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, accounts.length);
    StackReserve.ensure();
    VersionedBalance from = accounts[fromIndex];
    VersionedBalance to = accounts[toIndex];
    // Both words are read before the first CAS, so that their cache misses overlap.
    long source = from.peek();
    long target = to.peek();
    if (!tryLockBoth(from, source, to, target)) {
      OrderedLocking.lockBoth(accounts, fromIndex, toIndex);
      source = from.lockedBalance();
      target = to.lockedBalance();
    }
    try {
      Readers readers = registry.readers();
      from.beforeWrite(readers);
      to.beforeWrite(readers);
      long debited = BankRules.debited(source, amount);
      target = BankRules.credited(target, amount);
      source = debited;
    } finally {
      // After a refusal these are still the old balances.
      from.unlock(source);
      to.unlock(target);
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
    long epoch = registry.enter();
    try {
      long total = 0;
      for (VersionedBalance account : accounts) {
        total = BankRules.addToTotal(total, account.readAsOf(epoch));
      }
      return total;
    } finally {
      registry.leave(epoch);
    }
  }

  @Override
  public long[] getAmounts(int... indices) {
    LedgerRules.checkIndices(indices, accounts.length);
    long[] balances = new long[indices.length];
    if (indices.length <= FEW && tryReadTwice(indices, balances)) {
      return balances;
    }
    StackReserve.ensure();
    long epoch = registry.enter();
    try {
      for (int i = 0; i < indices.length; i++) {
        balances[i] = accounts[indices[i]].readAsOf(epoch);
      }
      return balances;
    } finally {
      registry.leave(epoch);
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
  public void update(int[] indices, Update update) {
    int[] ascending = LedgerRules.checkedAscending(indices, accounts.length);
    StackReserve.ensure();
    OrderedLocking.lockAll(accounts, ascending);
    try {
      Readers readers = registry.readers();
      for (int index : ascending) {
        accounts[index].beforeWrite(readers);
      }
      OrderedLocking.updateLocked(accounts, indices, update);
    } finally {
      OrderedLocking.unlockAll(accounts, ascending);
    }
  }

  /** It gives up where it would have to wait, so the order of the accounts does not matter. */
  private static boolean tryLockBoth(
      VersionedBalance from, long source, VersionedBalance to, long target) {
    if (source < 0 || target < 0 || !from.tryLock(source)) {
      return false;
    }
    if (!to.tryLock(target)) {
      from.unlock(source);
      return false;
    }
    return true;
  }

  private long change(VersionedBalance account, long delta) {
    StackReserve.ensure();
    long balance = account.lock();
    try {
      account.beforeWrite(registry.readers());
      balance = delta > 0 ? BankRules.credited(balance, delta) : BankRules.debited(balance, -delta);
      return balance;
    } finally {
      account.unlock(balance);
    }
  }

  /**
   * Reads the balances, and says whether a second pass found each account unlocked and not written
   * since. If so, the balances stood together between the passes, where the read takes effect.
   */
  private boolean tryReadTwice(int[] indices, long[] balances) {
    int writes = 0;
    for (int i = 0; i < indices.length; i++) {
      VersionedBalance account = accounts[indices[i]];
      writes += account.writes();
      balances[i] = account.tryRead();
    }
    for (int i = 0; i < indices.length; i++) {
      VersionedBalance account = accounts[indices[i]];
      if (balances[i] < 0 || account.tryRead() != balances[i]) {
        return false;
      }
      writes -= account.writes();
    }
    return writes == 0;
  }
}
