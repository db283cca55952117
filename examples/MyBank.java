import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import org.bankbench.api.Bank;
import org.bankbench.api.BankRules;

/**
 * A right bank to start your own from: a lock for each account, taken in index order. Each bank in
 * {@code broken/} makes one mistake that this one avoids.
 *
 * <pre>
 * bankbench check --bank-file examples/MyBank.java --require fine-grained
 * bankbench run --bank-file examples/MyBank.java
 * </pre>
 */
public class MyBank implements Bank {
  private final long[] balances;
  private final ReentrantLock[] locks;

  public MyBank(int accounts) {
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
    int low = Math.min(from, to);
    int high = Math.max(from, to);
    locks[low].lock();
    try {
      locks[high].lock();
      try {
        long debited = BankRules.debited(balances[from], amount);
        long credited = BankRules.credited(balances[to], amount);
        balances[from] = debited;
        balances[to] = credited;
      } finally {
        locks[high].unlock();
      }
    } finally {
      locks[low].unlock();
    }
  }
}
