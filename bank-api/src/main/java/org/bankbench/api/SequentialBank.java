package org.bankbench.api;

/**
 * The contract with no synchronisation at all. It is the specification that other banks are checked
 * against, and the baseline that their cost is compared with. For one thread at a time.
 */
public final class SequentialBank implements Ledger {
  private final long[] balances;

  /**
   * Makes a bank whose accounts all hold 0.
   *
   * @throws IllegalArgumentException if {@code accounts} is negative
   */
  public SequentialBank(int accounts) {
    balances = new long[BankRules.checkSize(accounts)];
  }

  @Override
  public int getNumberOfAccounts() {
    return balances.length;
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, balances.length);
    return balances[index];
  }

  @Override
  public long getTotalAmount() {
    long total = 0;
    for (long balance : balances) {
      total = BankRules.addToTotal(total, balance);
    }
    return total;
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, balances.length);
    balances[index] = BankRules.credited(balances[index], amount);
    return balances[index];
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, balances.length);
    balances[index] = BankRules.debited(balances[index], amount);
    return balances[index];
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, balances.length);
    long from = BankRules.debited(balances[fromIndex], amount);
    long to = BankRules.credited(balances[toIndex], amount);
    balances[fromIndex] = from;
    balances[toIndex] = to;
  }

  @Override
  public long[] getAmounts(int... indices) {
    LedgerRules.checkIndices(indices, balances.length);
    long[] amounts = new long[indices.length];
    for (int i = 0; i < indices.length; i++) {
      amounts[i] = balances[indices[i]];
    }
    return amounts;
  }

  @Override
  public void update(int[] indices, Update update) {
    long[] updated = LedgerRules.updated(getAmounts(indices), update);
    for (int i = 0; i < indices.length; i++) {
      balances[indices[i]] = updated[i];
    }
  }

  /** Registers {@code sequential}. */
  public static final class Provider extends BankProvider {
    public Provider() {
      super(
          "sequential",
          Family.REFERENCE,
          Progress.SINGLE_THREADED,
          "no synchronisation; measured at one thread only",
          Trait.DEFAULT_COMPARISON);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new SequentialBank(accounts);
    }
  }
}
