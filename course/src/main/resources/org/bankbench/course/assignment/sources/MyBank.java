package assignment;

import org.bankbench.api.Bank;

/** Your bank. README.md has the task and the contract. */
public class MyBank implements Bank {
  /** Makes a bank with this many accounts, each holding 0. */
  public MyBank(int accounts) {}

  @Override
  public int getNumberOfAccounts() {
    throw new UnsupportedOperationException("write getNumberOfAccounts in MyBank.java");
  }

  @Override
  public long getAmount(int index) {
    throw new UnsupportedOperationException("write getAmount in MyBank.java");
  }

  @Override
  public long getTotalAmount() {
    throw new UnsupportedOperationException("write getTotalAmount in MyBank.java");
  }

  @Override
  public long deposit(int index, long amount) {
    throw new UnsupportedOperationException("write deposit in MyBank.java");
  }

  @Override
  public long withdraw(int index, long amount) {
    throw new UnsupportedOperationException("write withdraw in MyBank.java");
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    throw new UnsupportedOperationException("write transfer in MyBank.java");
  }
}
