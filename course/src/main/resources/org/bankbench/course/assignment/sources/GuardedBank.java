package assignment;

import org.bankbench.api.Bank;
import org.bankbench.api.BankRules;

/** Given; do not edit. A bank that is right if one thread at a time gets past {@link #enter}. */
abstract class GuardedBank implements Bank {
  private final int accounts;
  private final int spacing;
  private final long[] balances;

  /** The balances lie {@code spacing} longs apart. */
  GuardedBank(int accounts, int spacing) {
    this.accounts = accounts;
    this.spacing = spacing;
    balances = new long[Math.multiplyExact(accounts + 1, spacing)];
  }

  abstract void enter();

  abstract void leave();

  @Override
  public int getNumberOfAccounts() {
    return accounts;
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, accounts);
    enter();
    try {
      return balances[slot(index)];
    } finally {
      leave();
    }
  }

  @Override
  public long getTotalAmount() {
    enter();
    try {
      long total = 0;
      for (int index = 0; index < accounts; index++) {
        total += balances[slot(index)];
      }
      return total;
    } finally {
      leave();
    }
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, accounts);
    enter();
    try {
      return set(index, BankRules.credited(balances[slot(index)], amount));
    } finally {
      leave();
    }
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, accounts);
    enter();
    try {
      return set(index, BankRules.debited(balances[slot(index)], amount));
    } finally {
      leave();
    }
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, accounts);
    enter();
    try {
      long from = BankRules.debited(balances[slot(fromIndex)], amount);
      set(toIndex, BankRules.credited(balances[slot(toIndex)], amount));
      set(fromIndex, from);
    } finally {
      leave();
    }
  }

  private long set(int index, long balance) {
    balances[slot(index)] = balance;
    return balance;
  }

  /** Slot 0 stays empty: it shares a cache line with the array's length, which every call reads. */
  private int slot(int index) {
    return (index + 1) * spacing;
  }
}
