package org.bankbench.fine;

import java.util.Arrays;
import java.util.Objects;
import org.bankbench.api.BankRules;
import org.bankbench.api.LedgerRules;
import org.bankbench.api.Update;
import org.bankbench.fine.ReaderRegistry.Readers;
import org.bankbench.support.StackReserve;
import org.jspecify.annotations.Nullable;

/**
 * Writers lock as in {@link FineWordBank}, but a reader of several accounts takes no lock: it reads
 * the balances as they were when it began, so it stops neither writers nor other readers.
 *
 * <p>Such a reader enters a {@link ReaderRegistry}, which is where it takes effect. A writer takes
 * all its locks and then looks at the registry, which is where it takes effect. For the readers
 * that it finds there it saves the old balances, in {@link VersionedBalances}. A reader that enters
 * later finds the accounts still locked, and waits for the new balances. So a reader sees all of a
 * write or none. Blocking, because of the locks, but no call starves.
 *
 * <p>Source: the multiversion mixed method in Bernstein, Hadzilacos and Goodman, "Concurrency
 * control and recovery in database systems" (1987). Departures: readers advance the clock, and
 * writers only read it; and a version is kept only if a reader in progress needs it.
 */
public final class SnapshotBank extends WordLockingBank {
  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, getNumberOfAccounts());
    StackReserve.ensure();
    VersionedBalances from = holder(fromIndex);
    VersionedBalances to = holder(toIndex);
    // Both words are read before the first CAS, so that their cache misses overlap. The first try
    // gives up where it would have to wait, so the order of the accounts does not matter.
    long source = from.peek(fromIndex);
    long target = to.peek(toIndex);
    boolean locked = source >= 0 && target >= 0 && from.tryLock(fromIndex, source);
    if (locked && !to.tryLock(toIndex, target)) {
      from.unlock(fromIndex, source);
      locked = false;
    }
    if (!locked) {
      lockBoth(fromIndex, toIndex);
      source = from.lockedWord(fromIndex);
      target = to.lockedWord(toIndex);
    }
    try {
      Readers readers = registry.readers();
      from.beforeWrite(fromIndex, readers);
      to.beforeWrite(toIndex, readers);
      long debited = BankRules.debited(from.balanceIn(source), amount);
      target = to.nextWord(toIndex, target, BankRules.credited(to.balanceIn(target), amount));
      source = from.nextWord(fromIndex, source, debited);
    } finally {
      // After a refusal these are still the old words.
      from.unlock(fromIndex, source);
      to.unlock(toIndex, target);
    }
  }

  /** A reader of so few accounts first tries without the registry, which every writer reads. */
  private static final int FEW = 16;

  private final ReaderRegistry registry = new ReaderRegistry();

  // Exactly one of these is null.
  private final PaddedBalance.Versioned @Nullable [] padded;
  private final PackedBalances.@Nullable Versioned packed;

  SnapshotBank(int size, Layout layout) {
    BankRules.checkSize(size);
    packed = layout == Layout.PACKED ? new PackedBalances.Versioned(size) : null;
    padded = layout == Layout.PADDED ? new PaddedBalance.Versioned[size] : null;
    if (padded != null) {
      Arrays.setAll(padded, _ -> new PaddedBalance.Versioned());
    }
  }

  @Override
  VersionedBalances holder(int index) {
    return padded != null ? padded[index] : Objects.requireNonNull(packed);
  }

  @Override
  public int getNumberOfAccounts() {
    return padded != null ? padded.length : Objects.requireNonNull(packed).size;
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, getNumberOfAccounts());
    VersionedBalances holder = holder(index);
    return holder.balanceIn(holder.read(index));
  }

  @Override
  public long getTotalAmount() {
    long epoch = registry.enter();
    try {
      if (padded == null) {
        return Objects.requireNonNull(packed).totalAsOf(epoch);
      }
      long total = 0;
      int index = 0;
      for (PaddedBalance.Versioned account : padded) {
        total = BankRules.addToTotal(total, account.readAsOf(index++, epoch));
      }
      return total;
    } finally {
      registry.leave(epoch);
    }
  }

  @Override
  public long[] getAmounts(int... indices) {
    LedgerRules.checkIndices(indices, getNumberOfAccounts());
    long[] balances = new long[indices.length];
    if (indices.length <= FEW && tryReadTwice(indices, balances)) {
      return balances;
    }
    long epoch = registry.enter();
    try {
      for (int i = 0; i < indices.length; i++) {
        balances[i] = holder(indices[i]).readAsOf(indices[i], epoch);
      }
      return balances;
    } finally {
      registry.leave(epoch);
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
  public void update(int[] indices, Update update) {
    int[] ascending = LedgerRules.checkedAscending(indices, getNumberOfAccounts());
    lockAll(ascending);
    try {
      Readers readers = registry.readers();
      for (int index : ascending) {
        holder(index).beforeWrite(index, readers);
      }
      updateLocked(indices, update);
    } finally {
      unlockAll(ascending);
    }
  }

  private long change(VersionedBalances holder, int index, long delta) {
    long word = holder.lock(index);
    try {
      holder.beforeWrite(index, registry.readers());
      long balance = changed(holder.balanceIn(word), delta);
      word = holder.nextWord(index, word, balance);
      return balance;
    } finally {
      holder.unlock(index, word);
    }
  }

  /**
   * Reads the balances, and says whether a second pass found each account unlocked and not written
   * since. If so, the balances stood together between the passes, where the read takes effect.
   */
  private boolean tryReadTwice(int[] indices, long[] balances) {
    int writes = 0;
    for (int i = 0; i < indices.length; i++) {
      VersionedBalances holder = holder(indices[i]);
      writes += holder.writes(indices[i]);
      balances[i] = holder.getVolatile(indices[i]);
    }
    for (int i = 0; i < indices.length; i++) {
      VersionedBalances holder = holder(indices[i]);
      long word = balances[i];
      if (word < 0 || holder.getVolatile(indices[i]) != word) {
        return false;
      }
      writes -= holder.writes(indices[i]);
      balances[i] = holder.balanceIn(word);
    }
    return writes == 0;
  }
}
