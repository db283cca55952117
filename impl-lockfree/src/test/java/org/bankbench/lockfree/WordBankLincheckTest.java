package org.bankbench.lockfree;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bankbench.api.Ledger;
import org.bankbench.api.SequentialBank;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The interleavings that this design has to fear, beyond those that {@code check} tries. */
@Tag("model-check")
public class WordBankLincheckTest {
  private static final int INTERLEAVINGS = Integer.getInteger("lincheck.interleavings", 1_000);

  @Test
  void aLateOwnerDoesNotPayTwiceWhenTheBalanceRecurs() throws Exception {
    check(List.of(call("transfer", 0, 1)), List.of(call("read", 0), call("withdraw", 1)));
  }

  @Test
  void aLateHelperDoesNotPayTwiceWhenTheBalanceRecurs() throws Exception {
    check(List.of(call("transfer", 0, 1), call("transfer", 1, 0)), List.of(call("read", 0)));
  }

  @Test
  void aTotalSeesAllOfATransferOrNone() throws Exception {
    check(List.of(call("total")), List.of(call("transfer", 1, 0)));
  }

  @Test
  void aTotalCountsNoChangeWithoutThoseThatEndedBeforeIt() throws Exception {
    check(List.of(call("total")), List.of(call("deposit", 0), call("withdraw", 1)));
  }

  @Test
  void aLateMarkOfAnUpdateDoesNotPayTwiceWhenTheBalanceRecurs() throws Exception {
    check(List.of(call("update", 0, 1)), List.of(call("read", 0), call("withdraw", 1)));
  }

  @Test
  void aTotalSeesAllOfAnUpdateOrNone() throws Exception {
    check(List.of(call("total")), List.of(call("update", 1, 0)));
  }

  @Test
  void anUpdateAndATransferHelpEachOther() throws Exception {
    check(List.of(call("update", 0, 1), call("readBoth")), List.of(call("transfer", 1, 0)));
  }

  private static void check(List<Actor> first, List<Actor> second) throws Exception {
    List<Actor> afterwards = List.of(call("read", 0), call("read", 1));
    new ModelCheckingOptions()
        .iterations(0)
        .addCustomScenario(
            new ExecutionScenario(List.of(), List.of(first, second), afterwards, null))
        .invocationsPerIteration(INTERLEAVINGS)
        .checkObstructionFreedom(true)
        .sequentialSpecification(SequentialTwoAccounts.class)
        .minimizeFailedScenario(false)
        .check(TwoAccounts.class);
  }

  private static Actor call(String name, Integer... accounts) throws NoSuchMethodException {
    Class<?>[] types = Stream.of(accounts).map(_ -> int.class).toArray(Class<?>[]::new);
    return new Actor(TwoAccounts.class.getMethod(name, types), List.of(accounts));
  }

  /** Every call moves 1, and none is refused. */
  public static class TwoAccounts {
    private final Ledger bank;

    public TwoAccounts() {
      this(new WordBank(2));
    }

    TwoAccounts(Ledger bank) {
      this.bank = bank;
      bank.deposit(0, 10);
      bank.deposit(1, 10);
    }

    public long read(int account) {
      return bank.getAmount(account);
    }

    public long total() {
      return bank.getTotalAmount();
    }

    public long deposit(int account) {
      return bank.deposit(account, 1);
    }

    public long withdraw(int account) {
      return bank.withdraw(account, 1);
    }

    public void transfer(int from, int to) {
      bank.transfer(from, to, 1);
    }

    public void update(int from, int to) {
      bank.update(new int[] {from, to}, old -> new long[] {old[0] - 1, old[1] + 1});
    }

    public String readBoth() {
      return Arrays.toString(bank.getAmounts(0, 1));
    }
  }

  public static class SequentialTwoAccounts extends TwoAccounts {
    public SequentialTwoAccounts() {
      super(new SequentialBank(2));
    }
  }
}
