package org.bankbench.coarse;

import org.bankbench.api.Ledger;
import org.bankbench.api.SequentialBank;
import org.bankbench.api.Update;

/**
 * The sequential bank behind a {@link Combiner}. As in {@link CoarseBank} one operation runs at a
 * time, but the balances do not travel from core to core: the operations go to the thread that has
 * the lock. That pays when many cores wait at once.
 *
 * <p>An operation takes effect when the holder of the lock runs it. Blocking, but no call starves.
 */
public final class CombiningBank implements Ledger {
  private final Combiner combiner = new Combiner();
  private final SequentialBank accounts;

  CombiningBank(int accounts) {
    this.accounts = new SequentialBank(accounts);
  }

  @Override
  public int getNumberOfAccounts() {
    return accounts.getNumberOfAccounts();
  }

  @Override
  public long getAmount(int index) {
    return combiner.call(() -> accounts.getAmount(index));
  }

  @Override
  public long getTotalAmount() {
    return combiner.call(accounts::getTotalAmount);
  }

  @Override
  public long deposit(int index, long amount) {
    return combiner.call(() -> accounts.deposit(index, amount));
  }

  @Override
  public long withdraw(int index, long amount) {
    return combiner.call(() -> accounts.withdraw(index, amount));
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    combiner.call(
        () -> {
          accounts.transfer(fromIndex, toIndex, amount);
          return true;
        });
  }

  @Override
  public long[] getAmounts(int... indices) {
    return combiner.call(() -> accounts.getAmounts(indices));
  }

  @Override
  public void update(int[] indices, Update update) {
    combiner.call(
        () -> {
          accounts.update(indices, update);
          return true;
        });
  }
}
