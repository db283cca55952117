package org.bankbench.htm;

import java.util.Map;
import org.bankbench.api.Bank;
import org.bankbench.api.BankRules;
import org.bankbench.api.Counter;
import org.bankbench.api.Instrumented;
import org.bankbench.rtm.NativeLedger;
import org.bankbench.rtm.RetryPolicy;

/**
 * {@link ElidedBank} with each operation written in C, over balances off the heap. Crossing JNI
 * aborts a transaction, so it must begin and end within one call. An operation takes effect when
 * its transaction commits, or while it holds the fallback lock. Blocking, because of that lock.
 */
public final class JniBank implements Bank, Instrumented {
  private final int accounts;
  private final NativeLedger ledger;

  JniBank(int accounts, RetryPolicy policy) {
    this.accounts = BankRules.checkSize(accounts);
    ledger = new NativeLedger(accounts, MAX_AMOUNT, policy);
  }

  @Override
  public int getNumberOfAccounts() {
    return accounts;
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, accounts);
    return ledger.read(index);
  }

  @Override
  public long getTotalAmount() {
    long total = ledger.sum();
    if (total == NativeLedger.TOO_HIGH) {
      throw BankRules.totalOverflow();
    }
    return total;
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, accounts);
    return unlessRefused(ledger.add(index, amount));
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, accounts);
    return unlessRefused(ledger.add(index, -amount));
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, accounts);
    unlessRefused(ledger.move(fromIndex, toIndex, amount));
  }

  @Override
  public Map<Counter, Long> counters() {
    return HardwareBankProvider.counters(ledger::count);
  }

  private static long unlessRefused(long result) {
    if (result < 0) {
      throw result == NativeLedger.TOO_LOW ? BankRules.underflow() : BankRules.overflow();
    }
    return result;
  }
}
