package org.bankbench.htm;

import java.util.Map;
import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.BankRules;
import org.bankbench.api.Counter;
import org.bankbench.api.Instrumented;
import org.bankbench.api.Progress;
import org.bankbench.api.Trait;
import org.bankbench.rtm.ElidedLock;
import org.bankbench.rtm.RetryPolicy;
import org.bankbench.support.PaddedLongs;

/**
 * The coarse bank with its lock elided. The code says "one at a time"; the processor runs
 * operations side by side and aborts one only if two touch the same cache line, which is why the
 * balances are padded. An operation takes effect when its transaction commits, or while it holds
 * the fallback lock. Blocking, because of that lock.
 *
 * <p>A refusal for the state of an account throws inside the section. Filling in the stack trace
 * aborts the transaction, so such refusals end on the lock: correct, but slow.
 */
public final class ElidedBank implements Bank, Instrumented {
  private final ElidedLock lock;

  /** Read and written only inside {@code lock}. */
  private final PaddedLongs balances;

  ElidedBank(int accounts, RetryPolicy policy) {
    balances = new PaddedLongs(BankRules.checkSize(accounts));
    lock = new ElidedLock(policy);
  }

  @Override
  public int getNumberOfAccounts() {
    return balances.length();
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, balances.length());
    return lock.atomicLong(() -> balances.getPlain(index));
  }

  @Override
  public long getTotalAmount() {
    return lock.atomicLong(
        () -> {
          long total = 0;
          for (int i = 0; i < balances.length(); i++) {
            total = BankRules.addToTotal(total, balances.getPlain(i));
          }
          return total;
        });
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, balances.length());
    return lock.atomicLong(() -> set(index, BankRules.credited(balances.getPlain(index), amount)));
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, balances.length());
    return lock.atomicLong(() -> set(index, BankRules.debited(balances.getPlain(index), amount)));
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, balances.length());
    lock.atomic(
        () -> {
          long from = BankRules.debited(balances.getPlain(fromIndex), amount);
          long to = BankRules.credited(balances.getPlain(toIndex), amount);
          set(fromIndex, from);
          set(toIndex, to);
        });
  }

  @Override
  public Map<Counter, Long> counters() {
    return HardwareBankProvider.counters(lock::count);
  }

  private long set(int index, long balance) {
    balances.setPlain(index, balance);
    return balance;
  }

  /** Registers {@code htm}. */
  public static final class Provider extends HardwareBankProvider {
    public Provider() {
      super(
          "htm",
          Progress.BLOCKING,
          "Java code under an elided lock (RTM through FFM)",
          Trait.DEFAULT_COMPARISON,
          Trait.HARDWARE_TRANSACTIONS,
          Trait.OPAQUE);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new ElidedBank(accounts, policy(options, RetryPolicy.DEFAULT));
    }
  }
}
