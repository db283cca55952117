import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import org.bankbench.api.Bank;
import org.bankbench.api.BankRules;

/**
 * A refused transfer keeps a lock. {@code transfer(0, n, 1)} locks account 0, throws on the bad
 * index, and never reaches the {@code try}. The lock is reentrant, so the thread that leaked it
 * notices nothing; every other thread waits for ever.
 *
 * <p>Mend: check both indexes before the first lock, and give each lock its own {@code try}.
 */
public class LeakedLockBank implements Bank {
  private final long[] balances;
  private final ReentrantLock[] locks;

  public LeakedLockBank(int accounts) {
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
    if (amount <= 0 || from == to) {
      throw new IllegalArgumentException();
    }
    int low = Math.min(from, to);
    int high = Math.max(from, to);
    locks[low].lock();
    locks[high].lock(); // BUG: if this index is bad, the lock above stays held.
    try {
      long debited = BankRules.debited(balances[from], amount);
      long credited = BankRules.credited(balances[to], amount);
      balances[from] = debited;
      balances[to] = credited;
    } finally {
      locks[high].unlock();
      locks[low].unlock();
    }
  }
}
