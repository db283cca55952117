package org.bankbench.api;

/**
 * A fixed number of accounts, each starting at 0. Every call is linearizable: it appears to take
 * effect at one instant between its start and its end.
 *
 * <p>A call is refused for these causes. If several apply, it may throw for any of them; the
 * built-in banks and {@link BankRules} throw for the first.
 *
 * <ol>
 *   <li>{@link IllegalArgumentException}: an amount of 0 or less, or a transfer to the same
 *       account;
 *   <li>{@link IndexOutOfBoundsException}: no such account;
 *   <li>{@link IllegalStateException}: too little money, or a balance would pass {@link
 *       #MAX_AMOUNT};
 *   <li>{@link ArithmeticException}: the total does not fit a {@code long}. The checker demands
 *       this only of the built-in banks.
 * </ol>
 *
 * <p>A refused call changes nothing and leaves the bank usable by every thread.
 */
public interface Bank {
  /** The most that one account can hold. */
  long MAX_AMOUNT = 1_000_000_000_000_000L;

  /** Returns the number of accounts, which never changes. */
  int getNumberOfAccounts();

  /** Returns the balance of one account. */
  long getAmount(int index);

  /** Returns the sum of all balances as they stood at one instant. */
  long getTotalAmount();

  /** Adds money to an account and returns its new balance. */
  long deposit(int index, long amount);

  /** Takes money from an account and returns its new balance. */
  long withdraw(int index, long amount);

  /** Moves money between two accounts; no thread can see it in both, or in neither. */
  void transfer(int fromIndex, int toIndex, long amount);
}
