package org.bankbench.stress.mwcas;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.bankbench.mwcas.LongCell;
import org.bankbench.mwcas.Mwcas;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJJJ_Result;

/** Two helping reads and then a snapshot race with an operation that sets both cells. */
@JCStressTest
@Outcome(
    id = {"0, 0, 0, 0", "0, 0, 1, 1", "0, 1, 1, 1", "1, 1, 1, 1"},
    expect = ACCEPTABLE,
    desc = "Both cells changed at one instant.")
@Outcome(expect = FORBIDDEN, desc = "One cell changed before the other.")
@State
public class ReadsDuringMwcas {
  private final LongCell x = new LongCell(0);
  private final LongCell y = new LongCell(0);

  @Actor
  public void write() {
    new Mwcas().change(x, 0, 1).change(y, 0, 1).commit();
  }

  @Actor
  public void read(JJJJ_Result result) {
    result.r1 = x.get();
    result.r2 = y.get();
    long[] both = LongCell.snapshot(y, x);
    result.r3 = both[0];
    result.r4 = both[1];
  }
}
