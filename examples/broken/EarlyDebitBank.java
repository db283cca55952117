import org.bankbench.api.Bank;
import org.bankbench.api.BankRules;

/**
 * A refused transfer destroys money. The source is debited before the target turns out to be full.
 * Tests that never come near {@code MAX_AMOUNT} pass.
 *
 * <p>Mend: work out both new balances, then write both.
 */
public class EarlyDebitBank implements Bank {
  private final long[] balances;

  public EarlyDebitBank(int accounts) {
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
    BankRules.checkTransfer(from, to, amount, balances.length);
    balances[from] = BankRules.debited(balances[from], amount); // BUG: the next line can throw.
    balances[to] = BankRules.credited(balances[to], amount);
  }
}
