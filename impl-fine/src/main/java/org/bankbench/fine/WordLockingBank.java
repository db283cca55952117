package org.bankbench.fine;

import org.bankbench.api.BankRules;
import org.bankbench.api.Ledger;
import org.bankbench.api.LedgerRules;
import org.bankbench.api.Update;

/**
 * The steps of two-phase locking on {@link LockableBalances}. Locks are taken in index order, so no
 * cycle of waiting threads can form. A method that locks holds nothing if it throws.
 */
abstract sealed class WordLockingBank implements Ledger permits FineWordBank, SnapshotBank {
  /**
   * Returns the object that holds an account. A subclass keeps each layout in a field of its exact
   * class. Otherwise each call would read a padded account's header, in another cache line.
   */
  abstract LockableBalances holder(int index);

  final void lockBoth(int index, int otherIndex) {
    int first = Math.min(index, otherIndex);
    int second = Math.max(index, otherIndex);
    long word = holder(first).lock(first);
    try {
      holder(second).lock(second);
    } catch (Error e) {
      holder(first).unlock(first, word);
      throw e;
    }
  }

  final void lockAll(int[] ascending) {
    int locked = 0;
    try {
      for (; locked < ascending.length; locked++) {
        holder(ascending[locked]).lock(ascending[locked]);
      }
    } catch (Error e) {
      unlockFirst(locked, ascending);
      throw e;
    }
  }

  final long[] lockedBalances(int[] indices) {
    long[] balances = new long[indices.length];
    for (int i = 0; i < indices.length; i++) {
      LockableBalances holder = holder(indices[i]);
      balances[i] = holder.balanceIn(holder.lockedWord(indices[i]));
    }
    return balances;
  }

  /** Runs an update on accounts that the caller has locked. A refusal comes before any write. */
  final void updateLocked(int[] indices, Update update) {
    long[] updated = LedgerRules.updated(lockedBalances(indices), update);
    for (int i = 0; i < indices.length; i++) {
      holder(indices[i]).setLockedBalance(indices[i], updated[i]);
    }
  }

  final void unlockAll(int[] ascending) {
    unlockFirst(ascending.length, ascending);
  }

  final void unlock(int index) {
    LockableBalances holder = holder(index);
    holder.unlock(index, holder.lockedWord(index));
  }

  static long changed(long balance, long delta) {
    return delta > 0 ? BankRules.credited(balance, delta) : BankRules.debited(balance, -delta);
  }

  private void unlockFirst(int count, int[] ascending) {
    for (int i = count - 1; i >= 0; i--) {
      unlock(ascending[i]);
    }
  }
}
