import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import org.bankbench.api.Bank;
import org.bankbench.api.BankRules;

/**
 * A finished deposit is not yet visible. A read waits only for transfers, since a deposit is a
 * single write. That is right in every interleaving, so the model checker passes it. But a release
 * store may wait in the processor's store buffer while its thread goes on: two threads each
 * deposit, read the other's account, and both see the old balance.
 *
 * <p>Mend: write the balance with {@code set}, a volatile store.
 */
public class BufferedWriteBank implements Bank {
  private static final int FREE = 0;
  private static final int CHANGING = 1;
  private static final int TRANSFERRING = 2;

  private final AtomicLongArray balances;
  private final AtomicIntegerArray locks;

  public BufferedWriteBank(int accounts) {
    balances = new AtomicLongArray(accounts);
    locks = new AtomicIntegerArray(accounts);
  }

  @Override
  public int getNumberOfAccounts() {
    return locks.length();
  }

  @Override
  public long getAmount(int index) {
    while (locks.get(index) == TRANSFERRING) {
      LockSupport.parkNanos(1);
    }
    return balances.get(index);
  }

  @Override
  public long getTotalAmount() {
    for (int i = 0; i < locks.length(); i++) {
      lock(i, CHANGING);
    }
    long total = 0;
    for (int i = 0; i < locks.length(); i++) {
      total += balances.get(i);
      locks.set(i, FREE);
    }
    return total;
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, locks.length());
    lock(index, CHANGING);
    try {
      long balance = BankRules.credited(balances.get(index), amount);
      balances.setRelease(index, balance); // BUG: may still be buffered when the call returns.
      return balance;
    } finally {
      locks.setRelease(index, FREE);
    }
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, locks.length());
    lock(index, CHANGING);
    try {
      long balance = BankRules.debited(balances.get(index), amount);
      balances.setRelease(index, balance); // The same bug.
      return balance;
    } finally {
      locks.setRelease(index, FREE);
    }
  }

  @Override
  public void transfer(int from, int to, long amount) {
    BankRules.checkTransfer(from, to, amount, locks.length());
    lock(Math.min(from, to), TRANSFERRING);
    lock(Math.max(from, to), TRANSFERRING);
    try {
      long debited = BankRules.debited(balances.get(from), amount);
      long credited = BankRules.credited(balances.get(to), amount);
      balances.set(from, debited);
      balances.set(to, credited);
    } finally {
      locks.set(from, FREE);
      locks.set(to, FREE);
    }
  }

  private void lock(int index, int purpose) {
    while (!locks.compareAndSet(index, FREE, purpose)) {
      LockSupport.parkNanos(1);
    }
  }
}
