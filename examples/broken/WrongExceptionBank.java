import org.bankbench.api.Bank;
import org.bankbench.api.BankRules;

/**
 * {@code transfer(i, i, 1)} throws the wrong exception. {@code IllegalStateException} tells a
 * caller that the same call may succeed later; this one never can.
 *
 * <p>Mend: throw {@code IllegalArgumentException}.
 */
public class WrongExceptionBank implements Bank {
  private final long[] balances;

  public WrongExceptionBank(int accounts) {
    balances = new long[accounts];
  }

  @Override
  public int getNumberOfAccounts() {
    return balances.length;
  }

  @Override
  public synchronized long getAmount(int index) {
    return balances[index];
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
    if (from == to) {
      throw new IllegalStateException("same account"); // BUG: the arguments are at fault.
    }
    BankRules.checkTransfer(from, to, amount, balances.length);
    long debited = BankRules.debited(balances[from], amount);
    long credited = BankRules.credited(balances[to], amount);
    balances[from] = debited;
    balances[to] = credited;
  }
}
