package org.bankbench.api;

import java.util.Objects;

/**
 * The checks that a {@link Bank} must make, for its implementations to share. Each {@code check}
 * method throws the exception that {@link Bank} names, for the first cause that applies. No method
 * here has side effects.
 */
public final class BankRules {
  private BankRules() {}

  /** Returns {@code accounts}, or throws {@link IllegalArgumentException} if it is negative. */
  public static int checkSize(int accounts) {
    if (accounts < 0) {
      throw new IllegalArgumentException("a bank cannot have " + accounts + " accounts");
    }
    return accounts;
  }

  /** Checks the argument of a read. */
  public static void checkIndex(int index, int accounts) {
    Objects.checkIndex(index, accounts);
  }

  /** Checks the arguments of a deposit or a withdrawal. */
  public static void checkChange(int index, long amount, int accounts) {
    checkAmount(amount);
    checkIndex(index, accounts);
  }

  /** Checks the arguments of a transfer. */
  public static void checkTransfer(int fromIndex, int toIndex, long amount, int accounts) {
    checkAmount(amount);
    if (fromIndex == toIndex) {
      throw new IllegalArgumentException("transfer from account " + fromIndex + " to itself");
    }
    checkIndex(fromIndex, accounts);
    checkIndex(toIndex, accounts);
  }

  /** Says whether a balance has room for a positive amount, however large. */
  public static boolean canCredit(long balance, long amount) {
    return amount <= Bank.MAX_AMOUNT - balance;
  }

  /** Says whether a balance covers a positive amount. */
  public static boolean canDebit(long balance, long amount) {
    return amount <= balance;
  }

  /** Returns {@code balance + amount}, or throws {@link #overflow()}. */
  public static long credited(long balance, long amount) {
    if (!canCredit(balance, amount)) {
      throw overflow();
    }
    return balance + amount;
  }

  /** Returns {@code balance - amount}, or throws {@link #underflow()}. */
  public static long debited(long balance, long amount) {
    if (!canDebit(balance, amount)) {
      throw underflow();
    }
    return balance - amount;
  }

  /** Returns {@code total + balance}, or throws {@link #totalOverflow()}. */
  public static long addToTotal(long total, long balance) {
    long sum = total + balance;
    if (sum < 0) {
      throw totalOverflow();
    }
    return sum;
  }

  /** Returns the refusal for a balance that would pass {@link Bank#MAX_AMOUNT}. */
  public static IllegalStateException overflow() {
    return new IllegalStateException("the balance would pass MAX_AMOUNT");
  }

  /** Returns the refusal for too little money. */
  public static IllegalStateException underflow() {
    return new IllegalStateException("too little money in the account");
  }

  /** Returns the refusal for a total that does not fit a {@code long}. */
  public static ArithmeticException totalOverflow() {
    return new ArithmeticException("the total does not fit a long");
  }

  private static void checkAmount(long amount) {
    if (amount <= 0) {
      throw new IllegalArgumentException("the amount must be positive, not " + amount);
    }
  }
}
