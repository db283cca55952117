package org.bankbench.api;

import java.util.List;

/**
 * A bank that can read or change any number of accounts at one instant. It is optional: a plain
 * {@link Bank} is enough for every workload but {@code smallbank} and {@code batch}.
 *
 * <p>Indices come in any order. A call is refused, and changes nothing, for these causes. If
 * several apply, it may throw for any of them; the built-in banks throw for the first.
 *
 * <ol>
 *   <li>{@link IllegalArgumentException}: no account is named, or one is named twice;
 *   <li>{@link IndexOutOfBoundsException}: no such account;
 *   <li>whatever the {@link Update} throws;
 *   <li>{@link IllegalArgumentException}: the update returns the wrong number of balances;
 *   <li>{@link IllegalStateException}: a balance would be negative or pass {@link #MAX_AMOUNT}.
 * </ol>
 */
public interface Ledger extends Bank {
  /** Returns the balances of these accounts, in this order, as they stood at one instant. */
  long[] getAmounts(int... indices);

  /** Replaces these accounts' balances with what {@code update} makes of them, all or nothing. */
  void update(int[] indices, Update update);

  /**
   * Empties some accounts into another, all or nothing. There must be at least one source, and the
   * target must not be among them.
   */
  default void consolidate(List<Integer> fromIndices, int toIndex) {
    update(LedgerRules.sourcesThenTarget(fromIndices, toIndex), LedgerRules::consolidated);
  }
}
