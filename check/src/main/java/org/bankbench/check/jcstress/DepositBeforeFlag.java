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

/**
 * A deposit that has returned must be visible, also to a thread that learns so outside the bank. In
 * {@link StaleRead} both threads call the bank twice, and the second call may drain what the first
 * left in the store buffer. Here a read of a volatile flag follows, which drains nothing.
 */
@JCStressTest
@Description("thread 1: deposit(0, 1); r1 = flag | thread 2: flag = 1; r2 = getAmount(0)")
@Outcome(
    id = {"0, 1", "1, 0", "1, 1"},
    expect = ACCEPTABLE,
    desc = "the deposit or the flag came first")
@Outcome(
    expect = FORBIDDEN,
    desc = "a read missed the deposit, which ended before the flag was set")
@State
public class DepositBeforeFlag {
  private final Bank bank = BankFactory.with(0, 0);
  private volatile int flag;

  @Actor
  public void first(JJ_Result result) {
    bank.deposit(0, 1);
    result.r1 = flag;
  }

  @Actor
  public void second(JJ_Result result) {
    flag = 1;
    result.r2 = bank.getAmount(0);
  }

  @Arbiter
  public void afterwards() {
    BankFactory.retire(bank);
  }
}
