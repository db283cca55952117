package org.bankbench.stm;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.LongBinaryOperator;
import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRules;
import org.bankbench.api.Counter;
import org.bankbench.api.Family;
import org.bankbench.api.Instrumented;
import org.bankbench.api.Ledger;
import org.bankbench.api.LedgerRules;
import org.bankbench.api.Progress;
import org.bankbench.api.Trait;
import org.bankbench.api.Update;
import org.bankbench.tm.LongCell;
import org.bankbench.tm.TmEvent;
import org.bankbench.tm.Transaction;
import org.bankbench.tm.TransactionalMemory;

/**
 * The sequential bank with each operation in a transaction, on any engine of {@link
 * TransactionalMemory}. An operation takes effect when its transaction does, and a refusal rolls it
 * back. Blocking, as the engines are.
 *
 * <p>Totals and readings of several accounts are declared read-only, so under TL2 they stop no
 * writer. The bodies of transfers, deposits and withdrawals are handed their arguments instead of
 * capturing them, so they allocate nothing.
 */
public final class TransactionalBank implements Ledger, Instrumented {
  /** What an engine counts beyond what all do. */
  private enum ExtraCounters {
    NOTHING,
    LOCKED_CELLS,
    HARDWARE
  }

  private final TransactionalMemory memory;
  private final LongCell[] balances;
  private final ExtraCounters extra;

  private TransactionalBank(int accounts, TransactionalMemory memory, ExtraCounters extra) {
    this.memory = memory;
    this.extra = extra;
    balances = new LongCell[BankRules.checkSize(accounts)];
    Arrays.setAll(balances, _ -> memory.newLong(0));
  }

  /** Returns a bank that also reports the hardware's counters, even if they stay at 0. */
  public static TransactionalBank hybrid(int accounts, TransactionalMemory memory) {
    return new TransactionalBank(accounts, memory, ExtraCounters.HARDWARE);
  }

  @Override
  public int getNumberOfAccounts() {
    return balances.length;
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, balances.length);
    // A hybrid's bank is there to measure the hardware, which a read of one cell would not use.
    return extra == ExtraCounters.HARDWARE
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
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, balances.length);
    memory.atomicLong(balances[fromIndex], balances[toIndex], amount, TransactionalBank::move);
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

  private static long move(Transaction tx, LongCell from, LongCell to, long amount) {
    long source = tx.get(from);
    long target = tx.get(to);
    tx.set(from, BankRules.debited(source, amount));
    tx.set(to, BankRules.credited(target, amount));
    return amount;
  }

  @Override
  public Map<Counter, Long> counters() {
    Map<Counter, Long> counters = new EnumMap<>(Counter.class);
    counters.put(Counter.SOFTWARE_COMMITS, memory.count(TmEvent.SOFTWARE_COMMIT));
    counters.put(Counter.FALLBACKS, memory.count(TmEvent.SERIAL_COMMIT));
    counters.put(Counter.RETRIES, memory.count(TmEvent.RETRY));
    counters.put(Counter.ABORTS_VALIDATION, memory.count(TmEvent.ABORT_VALIDATION));
    if (extra == ExtraCounters.LOCKED_CELLS) {
      counters.put(Counter.ABORTS_LOCKED, memory.count(TmEvent.ABORT_LOCKED));
    }
    if (extra == ExtraCounters.HARDWARE) {
      counters.put(Counter.HARDWARE_COMMITS, memory.count(TmEvent.HARDWARE_COMMIT));
      counters.put(Counter.ABORTS_CONFLICT, memory.count(TmEvent.ABORT_CONFLICT));
      counters.put(Counter.ABORTS_CAPACITY, memory.count(TmEvent.ABORT_CAPACITY));
      counters.put(Counter.ABORTS_EXPLICIT, memory.count(TmEvent.ABORT_EXPLICIT));
      counters.put(Counter.ABORTS_OTHER, memory.count(TmEvent.ABORT_OTHER));
    }
    return counters;
  }

  /** Registers {@code stm-tl2}. */
  public static final class Tl2Provider extends BankProvider {
    public Tl2Provider() {
      super(
          "stm-tl2",
          Family.STM,
          Progress.BLOCKING,
          "TL2: a version lock in each account, and a lazy global clock",
          Trait.DEFAULT_COMPARISON);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new TransactionalBank(accounts, TransactionalMemory.tl2(), ExtraCounters.LOCKED_CELLS);
    }
  }

  /** Registers {@code stm-2pl}. */
  public static final class TwoPhaseLockingProvider extends BankProvider {
    public TwoPhaseLockingProvider() {
      super(
          "stm-2pl",
          Family.STM,
          Progress.BLOCKING,
          "two-phase locking: locks an account at first touch, writes in place",
          Trait.DEFAULT_COMPARISON);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new TransactionalBank(
          accounts, TransactionalMemory.twoPhaseLocking(), ExtraCounters.LOCKED_CELLS);
    }
  }

  /** Registers {@code stm-norec}. */
  public static final class NorecProvider extends BankProvider {
    public NorecProvider() {
      super(
          "stm-norec",
          Family.STM,
          Progress.BLOCKING,
          "NOrec: one sequence lock, and reads checked by value");
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new TransactionalBank(accounts, TransactionalMemory.norec(), ExtraCounters.NOTHING);
    }
  }
}
