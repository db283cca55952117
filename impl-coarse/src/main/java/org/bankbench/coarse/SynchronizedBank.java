package org.bankbench.coarse;

import org.bankbench.api.Ledger;
import org.bankbench.api.SequentialBank;
import org.bankbench.api.Update;

/**
 * {@link CoarseBank} with the JVM's built-in monitor as its lock. Each operation takes effect while
 * it holds the monitor. Blocking.
 */
public final class SynchronizedBank implements Ledger {
  private final SequentialBank accounts;

  SynchronizedBank(int accounts) {
    this.accounts = new SequentialBank(accounts);
  }

  @Override
  public int getNumberOfAccounts() {
    return accounts.getNumberOfAccounts();
  }

  @Override
  public synchronized long getAmount(int index) {
    return accounts.getAmount(index);
  }

  @Override
  public synchronized long getTotalAmount() {
    return accounts.getTotalAmount();
  }

  @Override
  public synchronized long deposit(int index, long amount) {
    return accounts.deposit(index, amount);
  }

  @Override
  public synchronized long withdraw(int index, long amount) {
    return accounts.withdraw(index, amount);
  }

  @Override
  public synchronized void transfer(int fromIndex, int toIndex, long amount) {
    accounts.transfer(fromIndex, toIndex, amount);
  }

  @Override
  public synchronized long[] getAmounts(int... indices) {
    return accounts.getAmounts(indices);
  }

  @Override
  public synchronized void update(int[] indices, Update update) {
    accounts.update(indices, update);
  }
}
