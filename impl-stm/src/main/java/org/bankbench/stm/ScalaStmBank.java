package org.bankbench.stm;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bankbench.api.Bank;
import org.bankbench.api.BankOptions;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRules;
import org.bankbench.api.Counter;
import org.bankbench.api.Family;
import org.bankbench.api.Instrumented;
import org.bankbench.api.Progress;
import org.bankbench.api.Trait;
import scala.Function1;
import scala.concurrent.stm.InTxn;
import scala.concurrent.stm.Ref;
import scala.concurrent.stm.TxnUnknown$;
import scala.concurrent.stm.impl.STMImpl;

/**
 * The bank on Scala STM (CCSTM, by Bronson, Chafi and Olukotun). Each operation is a transaction
 * and takes effect when that commits; a refusal rolls it back. Blocking: writers lock their cells,
 * and a transaction that keeps failing, such as a long total, turns pessimistic and barges through.
 *
 * <p>It is written as Scala code would compile: references specialised for {@code long}, and the
 * transaction passed along. The library's {@code japi} would box the cells and look the transaction
 * up in a thread-local at every access. A single read skips the transaction, as the library
 * advises.
 */
public final class ScalaStmBank implements Bank, Instrumented {
  private static final STMImpl STM = STMImpl.instance();

  /** Scala erases {@code Ref[Long]} to {@code Ref<Object>}. */
  private final List<Ref<Object>> balances;

  private final Attempts attempts = new Attempts();

  ScalaStmBank(int accounts) {
    balances = Stream.generate(() -> STM.newRef(0L)).limit(BankRules.checkSize(accounts)).toList();
  }

  @Override
  public int getNumberOfAccounts() {
    return balances.size();
  }

  @Override
  public long getAmount(int index) {
    BankRules.checkIndex(index, balances.size());
    return (Long) balances.get(index).single().get();
  }

  @Override
  public long getTotalAmount() {
    return atomic(
        txn -> {
          long total = 0;
          for (int i = 0; i < balances.size(); i++) {
            total = BankRules.addToTotal(total, get(txn, i));
          }
          return total;
        });
  }

  @Override
  public long deposit(int index, long amount) {
    BankRules.checkChange(index, amount, balances.size());
    return atomic(txn -> set(txn, index, BankRules.credited(get(txn, index), amount)));
  }

  @Override
  public long withdraw(int index, long amount) {
    BankRules.checkChange(index, amount, balances.size());
    return atomic(txn -> set(txn, index, BankRules.debited(get(txn, index), amount)));
  }

  @Override
  public void transfer(int fromIndex, int toIndex, long amount) {
    BankRules.checkTransfer(fromIndex, toIndex, amount, balances.size());
    atomic(
        txn -> {
          set(txn, fromIndex, BankRules.debited(get(txn, fromIndex), amount));
          return set(txn, toIndex, BankRules.credited(get(txn, toIndex), amount));
        });
  }

  @Override
  public Map<Counter, Long> counters() {
    return attempts.counters();
  }

  private Long atomic(Function1<InTxn, Long> body) {
    attempts.countOperation();
    return STM.apply(
        txn -> {
          attempts.countAttempt();
          return body.apply(txn);
        },
        TxnUnknown$.MODULE$);
  }

  private long get(InTxn txn, int index) {
    return (Long) balances.get(index).get(txn);
  }

  private Long set(InTxn txn, int index, Long balance) {
    balances.get(index).set(balance, txn);
    return balance;
  }

  /** Registers {@code stm-scala}. */
  public static final class Provider extends BankProvider {
    public Provider() {
      super(
          "stm-scala",
          Family.STM,
          Progress.BLOCKING,
          "the Scala STM library",
          Trait.DEFAULT_COMPARISON,
          Trait.OPAQUE);
    }

    @Override
    public Bank create(int accounts, BankOptions options) {
      return new ScalaStmBank(accounts);
    }
  }
}
