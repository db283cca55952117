package com.example;

import com.google.common.util.concurrent.Striped;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bankbench.api.Bank;
import org.bankbench.api.BankRules;

/** The accounts share a few locks. Guava hands those out in one order, so no two calls deadlock. */
public final class StripedBank implements Bank {
  private static final int MOST_STRIPES = 64;

  private final long[] balances;
  private final Striped<Lock> stripes;

  public StripedBank(int accounts) {
    balances = new long[accounts];
    stripes = Striped.lock(Math.clamp(accounts, 1, MOST_STRIPES));
  }

  @Override
  public void transfer(int from, int to, long amount) {
    BankRules.checkTransfer(from, to, amount, balances.length);
    holding(
        stripes.bulkGet(List.of(from, to)),
        () -> {
          long debited = BankRules.debited(balances[from], amount);
          balances[to] = BankRules.credited(balances[to], amount);
          return balances[from] = debited;
        });
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, balances.length);
    return holding(index, () -> balances[index] = BankRules.credited(balances[index], amount));
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, balances.length);
    return holding(index, () -> balances[index] = BankRules.debited(balances[index], amount));
  }

  @Override
  public long getAmount(int index) {
    return holding(index, () -> balances[index]);
  }

  @Override
  public long getTotalAmount() {
    List<Lock> all = IntStream.range(0, stripes.size()).mapToObj(stripes::getAt).toList();
    return holding(all, () -> LongStream.of(balances).sum());
  }

  @Override
  public int getNumberOfAccounts() {
    return balances.length;
  }

  private long holding(int account, LongSupplier work) {
    return holding(List.of(stripes.get(account)), work);
  }

  private static long holding(Iterable<Lock> locks, LongSupplier work) {
    locks.forEach(Lock::lock);
    try {
      return work.getAsLong();
    } finally {
      locks.forEach(Lock::unlock);
    }
  }
}
