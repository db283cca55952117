import org.bankbench.api.Bank;
import org.bankbench.api.BankRules;

/**
 * A read sees half a transfer. Reading one number looks too simple to need the lock, but between
 * the two writes of a transfer the money is in neither account. A {@code volatile} balance would
 * not help.
 *
 * <p>Mend: take the lock in {@code getAmount} too.
 */
public class UnlockedReadBank implements Bank {
  private final long[] balances;

  public UnlockedReadBank(int accounts) {
    balances = new long[accounts];
  }

  @Override
  public int getNumberOfAccounts() {
    return balances.length;
  }

  @Override
  public long getAmount(int index) {
    return balances[index]; // BUG: the method is not synchronized.
  }

  @Override
  public synchronized long getTotalAmount() {
    long total = 0;
    for (long balance : balances) {
      total += balance;
    }
    return total;
  }

  @Override
  public synchronized long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, balances.length);
    balances[index] = BankRules.credited(balances[index], amount);
    return balances[index];
  }

  @Override
  public synchronized long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, balances.length);
    balances[index] = BankRules.debited(balances[index], amount);
    return balances[index];
  }

  @Override
  public synchronized void transfer(int from, int to, long amount) {
    BankRules.checkTransfer(from, to, amount, balances.length);
    long debited = BankRules.debited(balances[from], amount);
    long credited = BankRules.credited(balances[to], amount);
    balances[from] = debited;
    balances[to] = credited;
  }
}
