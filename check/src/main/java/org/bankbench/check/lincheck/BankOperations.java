package org.bankbench.check.lincheck;

import java.util.Arrays;
import java.util.List;
import org.bankbench.api.Bank;
import org.bankbench.api.Ledger;
import org.bankbench.api.SequentialBank;
import org.bankbench.check.harness.Call;
import org.bankbench.check.harness.SampleUpdate;
import org.jspecify.annotations.Nullable;

/**
 * The operations that Lincheck calls. A refusal becomes a value, because Lincheck compares the
 * exact classes of exceptions and a bank may throw a subclass.
 */
public class BankOperations {
  static final String REFUSED = "refused";
  public static final String DONE = "done";

  private final Bank bank;

  /** False if the method is known to return a wrong value; then only its effect is judged. */
  private final boolean depositReturns =
      ExecutionCounter.current().judgesResultOf(Call.Method.DEPOSIT);

  private final boolean withdrawReturns =
      ExecutionCounter.current().judgesResultOf(Call.Method.WITHDRAW);

  /** Serves a new bank of the kind under check. */
  public BankOperations() {
    this(ExecutionCounter.current().newBank());
  }

  private BankOperations(Bank bank) {
    this.bank = bank;
  }

  /** The specification. */
  public static final class Sequential extends BankOperations {
    public Sequential() {
      super(new SequentialBank(ParallelScenario.ACCOUNTS));
    }
  }

  public long getAmount(int index) {
    return bank.getAmount(index);
  }

  public long getTotalAmount() {
    return bank.getTotalAmount();
  }

  public Object deposit(int index, long amount) {
    try {
      long balance = bank.deposit(index, amount);
      return depositReturns ? balance : DONE;
    } catch (IllegalStateException e) {
      return REFUSED;
    }
  }

  public Object withdraw(int index, long amount) {
    try {
      long balance = bank.withdraw(index, amount);
      return withdrawReturns ? balance : DONE;
    } catch (IllegalStateException e) {
      return REFUSED;
    }
  }

  public Object transfer(int fromIndex, int toIndex, long amount) {
    try {
      bank.transfer(fromIndex, toIndex, amount);
      return DONE;
    } catch (IllegalStateException e) {
      // With no such account and too little money, either exception is right.
      return REFUSED;
    } catch (IndexOutOfBoundsException e) {
      if (toIndex == ParallelScenario.ACCOUNTS) {
        return REFUSED;
      }
      throw e;
    }
  }

  public Object getAmounts(List<Integer> indices) {
    return new Amounts(((Ledger) bank).getAmounts(Call.unboxed(indices)));
  }

  public Object update(List<Integer> indices, SampleUpdate update) {
    try {
      ((Ledger) bank).update(Call.unboxed(indices), update);
      return DONE;
    } catch (IllegalStateException e) {
      return REFUSED;
    }
  }

  public Object consolidate(List<Integer> fromIndices, int toIndex) {
    try {
      Call.consolidateOn(bank, fromIndices, toIndex);
      return DONE;
    } catch (IllegalStateException e) {
      return REFUSED;
    }
  }

  public Object balances() {
    return new Amounts(new long[] {bank.getAmount(0), bank.getAmount(1), bank.getAmount(2)});
  }

  /** An array that Lincheck can compare and print. */
  private static final class Amounts {
    private final long[] amounts;

    Amounts(long[] amounts) {
      this.amounts = amounts;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Amounts that && Arrays.equals(amounts, that.amounts);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(amounts);
    }

    @Override
    public String toString() {
      return Arrays.toString(amounts);
    }
  }
}
