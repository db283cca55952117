package com.example;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJJ_Result;

/** A jcstress test of this project's own: money enters an account while other money leaves it. */
@JCStressTest
@Outcome(id = "0, 1, 1", expect = ACCEPTABLE, desc = "both transfers took effect")
@Outcome(expect = FORBIDDEN, desc = "an update of account 1 was lost")
@State
public class ChainedTransfers {
  private final StripedBank bank = new StripedBank(3);

  public ChainedTransfers() {
    bank.deposit(0, 1);
    bank.deposit(1, 1);
  }

  @Actor
  public void into() {
    bank.transfer(0, 1, 1);
  }

  @Actor
  public void outOf() {
    bank.transfer(1, 2, 1);
  }

  @Arbiter
  public void balances(JJJ_Result result) {
    result.r1 = bank.getAmount(0);
    result.r2 = bank.getAmount(1);
    result.r3 = bank.getAmount(2);
  }
}
