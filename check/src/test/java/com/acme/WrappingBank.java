package com.acme;

import java.util.stream.IntStream;
import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.BankProvider;
import org.bankbench.api.Family;
import org.bankbench.api.Progress;
import org.bankbench.api.SequentialBank;

/** Meets the contract, though its total wraps round where the built-in banks refuse it. */
public class WrappingBank implements Bank {
  /** Not registered, and of a family that built-in banks have. */
  public static class Provider extends BankProvider {
    public Provider() {
      this("wrapping");
    }

    public Provider(String name) {
      super(name, Family.COARSE, Progress.BLOCKING, "wraps round");
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new WrappingBank(accounts);
    }
  }

  private final Bank bank;

  public WrappingBank(int accounts) {
    bank = new SequentialBank(accounts);
  }

  @Override
  public int getNumberOfAccounts() {
    return bank.getNumberOfAccounts();
  }

  @Override
  public synchronized long getAmount(int index) {
    return bank.getAmount(index);
  }

  @Override
  public synchronized long getTotalAmount() {
    return IntStream.range(0, getNumberOfAccounts()).mapToLong(bank::getAmount).sum();
  }

  @Override
  public synchronized long deposit(int index, long amount) {
    return bank.deposit(index, amount);
  }

  @Override
  public synchronized long withdraw(int index, long amount) {
    return bank.withdraw(index, amount);
  }

  @Override
  public synchronized void transfer(int from, int to, long amount) {
    bank.transfer(from, to, amount);
  }
}
