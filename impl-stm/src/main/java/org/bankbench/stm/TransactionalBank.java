package org.bankbench.stm;

import java.util.Arrays;
import java.util.Map;
import java.util.function.LongBinaryOperator;
import org.bankbench.api.BankRules;
import org.bankbench.api.Counter;
import org.bankbench.api.Instrumented;
import org.bankbench.api.Ledger;
import org.bankbench.api.LedgerRules;
import org.bankbench.api.Update;
import org.bankbench.tm.LongCell;
import org.bankbench.tm.Transaction;
import org.bankbench.tm.TransactionalMemory;

/**
 * The sequential bank with each operation in a transaction. The code only says what must happen as
 * one step. An engine of {@link TransactionalMemory} watches its reads and writes, and runs it
 * again if another transaction came in between; {@code examples/textbook/Tl2Bank.java} shows how.
 * An operation takes effect when its transaction commits, and a refusal rolls it back. Blocking.
 *
 * <p>Totals and readings of several accounts are declared read-only, so under TL2 they stop no
 * writer. The bodies of transfers, deposits and withdrawals are handed their arguments instead of
 * capturing them, so they allocate nothing.
 */
public final class TransactionalBank implements Ledger, Instrumented {
  private final TransactionalMemory memory;
  private final LongCell[] balances;
  private final EngineKind engine;

  TransactionalBank(int accounts, TransactionalMemory memory, EngineKind engine) {
    this.memory = memory;
    this.engine = engine;
    balances = new LongCell[BankRules.checkSize(accounts)];
    Arrays.setAll(balances, _ -> memory.newLong(0));
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, balances.length);
    memory.atomicLong(balances[fromIndex], balances[toIndex], amount, TransactionalBank::move);
  }

  private static long move(Transaction tx, LongCell from, LongCell to, long amount) {
    long source = tx.get(from);
    long target = tx.get(to);
    tx.set(from, BankRules.debited(source, amount));
    tx.set(to, BankRules.credited(target, amount));
    return amount;
  }

  @Override
  public int getNumberOfAccounts() {
    return balances.length;
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, balances.length);
    // A hybrid's bank is there to measure the hardware, which a read of one cell would not use.
    return engine == EngineKind.HYBRID
        ? memory.atomicLong(balances[index], this, 0, (tx, account, _, _) -> tx.get(account))
        : memory.get(balances[index]);
  }

  @Override
  public long getTotalAmount() {
    return memory.readOnlyLong(this::total);
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, balances.length);
    return memory.atomicLong(
        balances[index], BankRules::credited, amount, TransactionalBank::change);
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, balances.length);
    return memory.atomicLong(
        balances[index], BankRules::debited, amount, TransactionalBank::change);
  }

  @Override
  public long[] getAmounts(int... indices) {
    LedgerRules.checkIndices(indices, balances.length);
    return memory.readOnlyGet(tx -> read(tx, indices));
  }

  @Override
  public void update(int[] indices, Update update) {
    LedgerRules.checkIndices(indices, balances.length);
    memory.atomic(
        tx -> {
          long[] updated = LedgerRules.updated(read(tx, indices), update);
          for (int i = 0; i < indices.length; i++) {
            tx.set(balances[indices[i]], updated[i]);
          }
        });
  }

  private long[] read(Transaction tx, int[] indices) {
    long[] amounts = new long[indices.length];
    for (int i = 0; i < indices.length; i++) {
      amounts[i] = tx.get(balances[indices[i]]);
    }
    return amounts;
  }

  private long total(Transaction tx) {
    long total = 0;
    for (LongCell account : balances) {
      total = BankRules.addToTotal(total, tx.get(account));
    }
    return total;
  }

  private static long change(
      Transaction tx, LongCell account, LongBinaryOperator rule, long amount) {
    long balance = rule.applyAsLong(tx.get(account), amount);
    tx.set(account, balance);
    return balance;
  }

  @Override
  public Map<Counter, Long> counters() {
    return engine.counters(memory);
  }

  /** Returns a bank that also reports the hardware's counters, even if they stay at 0. */
  public static TransactionalBank hybrid(int accounts, TransactionalMemory memory) {
    return new TransactionalBank(accounts, memory, EngineKind.HYBRID);
  }
}
