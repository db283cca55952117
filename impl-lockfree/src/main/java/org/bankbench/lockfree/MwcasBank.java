package org.bankbench.lockfree;

import java.util.Arrays;
import org.bankbench.api.BankRules;
import org.bankbench.api.Ledger;
import org.bankbench.api.LedgerRules;
import org.bankbench.api.Update;
import org.bankbench.mwcas.LongCell;
import org.bankbench.mwcas.Mwcas;

/**
 * The usual CAS loop, with a CAS that spans several accounts: read, compute, and start again if a
 * balance has changed. The descriptors and the helping of {@link DescriptorBank} are all inside
 * {@link Mwcas}. Lock-free, since a CAS fails only when another has succeeded.
 *
 * <p>A change takes effect at its successful CAS, a read of several accounts at its snapshot, and a
 * refusal at the read that shows its cause.
 */
public final class MwcasBank implements Ledger {
  private final LongCell[] balances;

  MwcasBank(int accounts) {
    balances = new LongCell[BankRules.checkSize(accounts)];
    Arrays.setAll(balances, _ -> new LongCell(0));
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, balances.length);
    LongCell from = balances[fromIndex];
    LongCell to = balances[toIndex];
    while (true) {
      long source = from.get();
      long target = to.get();
      // Either refusal is right on its own read, whatever the other account held at that moment.
      long debited = BankRules.debited(source, amount);
      long credited = BankRules.credited(target, amount);
      if (new Mwcas().change(from, source, debited).change(to, target, credited).commit()) {
        return;
      }
    }
  }

  @Override
  public int getNumberOfAccounts() {
    return balances.length;
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, balances.length);
    return balances[index].get();
  }

  @Override
  public long getTotalAmount() {
    return Arrays.stream(LongCell.snapshot(balances)).reduce(0, BankRules::addToTotal);
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, balances.length);
    while (true) {
      long seen = balances[index].get();
      if (balances[index].compareAndSet(seen, BankRules.credited(seen, amount))) {
        return seen + amount;
      }
    }
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, balances.length);
    while (true) {
      long seen = balances[index].get();
      if (balances[index].compareAndSet(seen, BankRules.debited(seen, amount))) {
        return seen - amount;
      }
    }
  }

  @Override
  public long[] getAmounts(int... indices) {
    return LongCell.snapshot(cells(indices));
  }

  @Override
  public void update(int[] indices, Update update) {
    LongCell[] cells = cells(indices);
    while (true) {
      // Separate reads would do for the CAS, but an update must see balances that stood together.
      long[] seen = LongCell.snapshot(cells);
      long[] updated = LedgerRules.updated(seen.clone(), update);
      Mwcas changes = new Mwcas();
      for (int i = 0; i < cells.length; i++) {
        changes.change(cells[i], seen[i], updated[i]);
      }
      if (changes.commit()) {
        return;
      }
    }
  }

  private LongCell[] cells(int[] indices) {
    LedgerRules.checkIndices(indices, balances.length);
    LongCell[] cells = new LongCell[indices.length];
    for (int i = 0; i < indices.length; i++) {
      cells[i] = balances[indices[i]];
    }
    return cells;
  }
}
