import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import org.bankbench.api.Bank;
import org.bankbench.api.BankRules;

/**
 * Opposed transfers deadlock. {@code transfer(0, 1, x)} holds lock 0 and wants lock 1, while {@code
 * transfer(1, 0, y)} holds lock 1 and wants lock 0.
 *
 * <p>Mend: lock the lower index first, whichever way the money goes.
 */
public class ArgumentOrderBank implements Bank {
  private final long[] balances;
  private final ReentrantLock[] locks;

  public ArgumentOrderBank(int accounts) {
    balances = new long[accounts];
    locks = new ReentrantLock[accounts];
    Arrays.setAll(locks, i -> new ReentrantLock());
  }

  @Override
  public int getNumberOfAccounts() {
    return balances.length;
  }

  @Override
  public long getAmount(int index) {
    locks[index].lock();
    try {
      return balances[index];
    } finally {
      locks[index].unlock();
    }
  }

  @Override
  public long getTotalAmount() {
    for (ReentrantLock lock : locks) {
      lock.lock();
    }
    long total = 0;
    for (int i = 0; i < balances.length; i++) {
      total += balances[i];
      locks[i].unlock();
    }
    return total;
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, balances.length);
    locks[index].lock();
    try {
      balances[index] = BankRules.credited(balances[index], amount);
      return balances[index];
    } finally {
      locks[index].unlock();
    }
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, balances.length);
    locks[index].lock();
    try {
      balances[index] = BankRules.debited(balances[index], amount);
      return balances[index];
    } finally {
      locks[index].unlock();
    }
  }

  @Override
  public void transfer(int from, int to, long amount) {
    BankRules.checkTransfer(from, to, amount, balances.length);
    locks[from].lock(); // BUG: the caller decides the order of the locks.
    try {
      locks[to].lock();
      try {
        long debited = BankRules.debited(balances[from], amount);
        long credited = BankRules.credited(balances[to], amount);
        balances[from] = debited;
        balances[to] = credited;
      } finally {
        locks[to].unlock();
      }
    } finally {
      locks[from].unlock();
    }
  }
}
