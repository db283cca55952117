import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import org.bankbench.api.Bank;
import org.bankbench.api.BankRules;

/**
 * The total is no snapshot. Each balance is read under its lock, but a transfer can move money from
 * an account not yet counted to one already counted, or the other way.
 *
 * <p>Mend: take every lock, in index order, before releasing any.
 */
public class NoSnapshotBank implements Bank {
  private final long[] balances;
  private final ReentrantLock[] locks;

  public NoSnapshotBank(int accounts) {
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
    long total = 0;
    for (int i = 0; i < balances.length; i++) {
      total += getAmount(i); // BUG: lets go of each account before it takes the next.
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
