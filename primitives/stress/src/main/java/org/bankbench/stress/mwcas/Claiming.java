package org.bankbench.stress.mwcas;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.bankbench.mwcas.LongCell;
import org.bankbench.mwcas.Mwcas;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** Two actors want the same two cells, and name them in opposite orders. */
@Outcome(
    id = {"true, false", "false, true"},
    expect = ACCEPTABLE,
    desc = "One got both.")
@Outcome(expect = FORBIDDEN, desc = "Both won, or each made the other fail.")
public abstract class Claiming {
  final LongCell x = new LongCell(0);
  final LongCell y = new LongCell(0);

  static boolean takeBoth(LongCell first, LongCell second) {
    return new Mwcas().change(first, 0, 1).change(second, 0, 1).commit();
  }

  /** Write skew: the other cell is only checked. */
  static boolean takeIfOtherIsFree(LongCell own, LongCell other) {
    return new Mwcas().change(own, 0, 1).change(other, 0, 0).commit();
  }

  @JCStressTest
  @JCStressMeta(Claiming.class)
  @State
  public static class Overlapping extends Claiming {
    @Actor
    public void first(ZZ_Result result) {
      result.r1 = takeBoth(x, y);
    }

    @Actor
    public void second(ZZ_Result result) {
      result.r2 = takeBoth(y, x);
    }
  }

  @JCStressTest
  @JCStressMeta(Claiming.class)
  @State
  public static class WriteSkew extends Claiming {
    @Actor
    public void first(ZZ_Result result) {
      result.r1 = takeIfOtherIsFree(x, y);
    }

    @Actor
    public void second(ZZ_Result result) {
      result.r2 = takeIfOtherIsFree(y, x);
    }
  }

  @JCStressTest
  @JCStressMeta(Claiming.class)
  @State
  public static class BrokenOneByOne extends Claiming {
    @Actor
    public void first(ZZ_Result result) {
      result.r1 = x.compareAndSet(0, 1) && y.compareAndSet(0, 1);
    }

    @Actor
    public void second(ZZ_Result result) {
      result.r2 = y.compareAndSet(0, 1) && x.compareAndSet(0, 1);
    }
  }
}
