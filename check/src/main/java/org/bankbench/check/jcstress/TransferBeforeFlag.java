package org.bankbench.check.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.bankbench.api.Bank;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;

/** {@link DepositBeforeFlag} for a transfer, which often has a path of its own. */
@JCStressTest
@Description(
    "deposit(0, 2) | thread 1: transfer(0, 1, 1); r1 = flag"
        + " | thread 2: flag = 1; r2 = getAmount(1)")
@Outcome(
    id = {"0, 1", "1, 0", "1, 1"},
    expect = ACCEPTABLE,
    desc = "the transfer or the flag came first")
@Outcome(
    expect = FORBIDDEN,
    desc = "a read missed the transfer, which ended before the flag was set")
@State
public class TransferBeforeFlag {
  private final Bank bank = BankFactory.with(2, 0);
  private volatile int flag;

  @Actor
  public void first(JJ_Result result) {
    bank.transfer(0, 1, 1);
    result.r1 = flag;
  }

  @Actor
  public void second(JJ_Result result) {
    flag = 1;
    result.r2 = bank.getAmount(1);
  }

  @Arbiter
  public void afterwards() {
    BankFactory.retire(bank);
  }
}
