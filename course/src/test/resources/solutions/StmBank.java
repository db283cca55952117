package assignment;

import java.util.Arrays;
import org.bankbench.api.Bank;
import org.bankbench.api.BankRules;
import org.bankbench.tm.LongCell;
import org.bankbench.tm.Transaction;
import org.bankbench.tm.TransactionalMemory;

public class StmBank implements Bank {
  private final TransactionalMemory memory = TransactionalMemory.tl2();
  private final LongCell[] cells;

  public StmBank(int accounts) {
    cells = new LongCell[accounts];
    Arrays.setAll(cells, _ -> memory.newLong(0));
  }

  @Override
  public int getNumberOfAccounts() {
    return cells.length;
  }

  @Override
  public long getAmount(int index) {
    return memory.atomicLong(tx -> tx.get(cells[index]));
  }

  @Override
  public long getTotalAmount() {
    return memory.atomicLong(
        tx -> {
          long total = 0;
          for (LongCell cell : cells) {
            total += tx.get(cell);
          }
          return total;
        });
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, cells.length);
    return memory.atomicLong(tx -> set(tx, index, BankRules.credited(getAmount(index), amount)));
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, cells.length);
    return memory.atomicLong(tx -> set(tx, index, BankRules.debited(getAmount(index), amount)));
  }

  @Override
  public void transfer(int from, int to, long amount) {
    BankRules.checkTransfer(from, to, amount, cells.length);
    memory.atomic(
        _ -> {
          withdraw(from, amount);
          deposit(to, amount);
        });
  }

  private long set(Transaction tx, int index, long balance) {
    tx.set(cells[index], balance);
    return balance;
  }
}
