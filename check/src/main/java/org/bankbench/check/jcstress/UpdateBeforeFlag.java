package org.bankbench.check.jcstress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.bankbench.api.Ledger;
import org.bankbench.check.harness.SampleUpdate;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;

/** {@link DepositBeforeFlag} for an update, and a reading of several accounts. */
@JCStressTest
@Description(
    "thread 1: update([0], [a] -> [a + 1]); r1 = flag"
        + " | thread 2: flag = 1; [r2, _] = getAmounts([0, 1])")
@Outcome(
    id = {"0, 1", "1, 0", "1, 1"},
    expect = ACCEPTABLE,
    desc = "the update or the flag came first")
@Outcome(expect = FORBIDDEN, desc = "a read missed the update, which ended before the flag was set")
@State
public class UpdateBeforeFlag {
  private static final SampleUpdate INCREMENT = SampleUpdate.add(1);

  private final Ledger bank = (Ledger) BankFactory.with(0, 0);
  private volatile int flag;

  @Actor
  public void first(JJ_Result result) {
    bank.update(new int[] {0}, INCREMENT);
    result.r1 = flag;
  }

  @Actor
  public void second(JJ_Result result) {
    flag = 1;
    result.r2 = bank.getAmounts(0, 1)[0];
  }

  @Arbiter
  public void afterwards() {
    BankFactory.retire(bank);
  }
}
