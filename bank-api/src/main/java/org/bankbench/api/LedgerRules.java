package org.bankbench.api;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The checks that a {@link Ledger} must make, for its implementations to share. Each throws the
 * exception that {@link Ledger} names, for the first cause that applies.
 */
public final class LedgerRules {
  /** Up to here, comparing every pair of indices is cheaper than sorting a copy. */
  private static final int FEW = 16;

  /** Up to this many accounts for each index, a bit set is cheaper than sorting too. */
  private static final long DENSE = 1_024;

  private LedgerRules() {}

  /** Checks that a call names at least one account, none twice, and only ones that exist. */
  public static void checkIndices(int[] indices, int accounts) {
    if (indices.length > FEW) {
      if (asBitSet(indices, accounts) == null) {
        sortAndCheck(indices, accounts);
      }
      return;
    }
    checkNotEmpty(indices.length);
    for (int i = 1; i < indices.length; i++) {
      for (int j = 0; j < i; j++) {
        checkDistinct(indices[i], indices[j]);
      }
    }
    for (int index : indices) {
      BankRules.checkIndex(index, accounts);
    }
  }

  /** Checks as {@link #checkIndices} does, and returns a sorted copy: the order to lock in. */
  public static int[] checkedAscending(int[] indices, int accounts) {
    long[] bits = indices.length > FEW ? asBitSet(indices, accounts) : null;
    if (bits == null) {
      return sortAndCheck(indices, accounts);
    }
    int[] ascending = new int[indices.length];
    int next = 0;
    for (int word = 0; word < bits.length; word++) {
      for (long rest = bits[word]; rest != 0; rest &= rest - 1) {
        ascending[next++] = word * Long.SIZE + Long.numberOfTrailingZeros(rest);
      }
    }
    return ascending;
  }

  /**
   * Runs an update and returns the new balances. Throws if the update does, if it returns the wrong
   * number of them, or if one is outside {@code 0..MAX_AMOUNT}. The update may overwrite {@code
   * balances}.
   */
  public static long[] updated(long[] balances, Update update) {
    long[] updated = update.apply(balances);
    if (updated.length != balances.length) {
      throw new IllegalArgumentException(
          "the update returned " + updated.length + " balances for " + balances.length);
    }
    for (long balance : updated) {
      if (balance < 0) {
        throw BankRules.underflow();
      }
      if (balance > Bank.MAX_AMOUNT) {
        throw BankRules.overflow();
      }
    }
    return updated;
  }

  static int[] sourcesThenTarget(List<Integer> fromIndices, int toIndex) {
    checkNotEmpty(fromIndices.size());
    int[] indices = new int[fromIndices.size() + 1];
    int next = 0;
    for (int index : fromIndices) {
      indices[next++] = index;
    }
    indices[next] = toIndex;
    return indices;
  }

  /** Moves all the money into the last account. */
  static long[] consolidated(long[] balances) {
    int target = balances.length - 1;
    for (int source = 0; source < target; source++) {
      balances[target] = BankRules.credited(balances[target], balances[source]);
      balances[source] = 0;
    }
    return balances;
  }

  /**
   * Returns a bit for each account, or null if the indices are too sparse or one is wrong. Sorting
   * 1,000 indices takes longer than most banks take for the call, and would hide their differences.
   */
  private static long @Nullable [] asBitSet(int[] indices, int accounts) {
    if (accounts < indices.length || accounts > DENSE * indices.length) {
      return null;
    }
    long[] bits = new long[Math.ceilDiv(accounts, Long.SIZE)];
    for (int index : indices) {
      long bit = 1L << (index % Long.SIZE);
      if (index < 0 || index >= accounts || (bits[index / Long.SIZE] & bit) != 0) {
        return null;
      }
      bits[index / Long.SIZE] |= bit;
    }
    return bits;
  }

  private static int[] sortAndCheck(int[] indices, int accounts) {
    checkNotEmpty(indices.length);
    int[] ascending = indices.clone();
    Arrays.sort(ascending);
    for (int i = 1; i < ascending.length; i++) {
      checkDistinct(ascending[i], ascending[i - 1]);
    }
    BankRules.checkIndex(ascending[0], accounts);
    BankRules.checkIndex(ascending[ascending.length - 1], accounts);
    return ascending;
  }

  private static void checkNotEmpty(int count) {
    if (count == 0) {
      throw new IllegalArgumentException("no account is named");
    }
  }

  private static void checkDistinct(int index, int other) {
    if (index == other) {
      throw new IllegalArgumentException("account " + index + " is named twice");
    }
  }
}
