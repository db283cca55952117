package org.bankbench.stress.tm;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import org.bankbench.tm.LongCell;
import org.bankbench.tm.Transaction;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;

/**
 * One actor commits and then reads a volatile flag. The other sets the flag and then reads a cell.
 * A transaction takes effect before it returns, so one of them sees the other.
 */
@Outcome(
    id = {"0, 1", "1, 0", "1, 1"},
    expect = ACCEPTABLE,
    desc = "At least one saw the other.")
@Outcome(expect = FORBIDDEN, desc = "The commit returned before its writes could be seen.")
public abstract class VolatileFlag {
  /** The store to the last cell waits in the buffer behind those to the others. */
  private static final int MAX_CELLS = 8;

  final Memory memory;
  final LongCell[] cells = new LongCell[1 + ThreadLocalRandom.current().nextInt(MAX_CELLS)];
  volatile long flag;

  VolatileFlag(Memory memory) {
    this.memory = memory;
    Arrays.setAll(cells, _ -> memory.newLong(0));
  }

  final long commitThenReadFlag() {
    if (cells.length == 1) {
      memory.addAndGet(cells[0], 1);
    } else {
      memory.atomic(this::setAll);
    }
    return flag;
  }

  final long setFlagThenReadCell() {
    for (LongCell cell : cells) {
      memory.get(cell); // Makes the writer's stores miss its cache.
    }
    flag = 1;
    return memory.atomic(tx -> tx.get(cells[cells.length - 1]));
  }

  /** Returns the flag as it was before the commit. */
  final long setAll(Transaction tx) {
    for (LongCell cell : cells) {
      tx.set(cell, 1);
    }
    return flag;
  }

  @JCStressTest
  @JCStressMeta(VolatileFlag.class)
  @State
  public static class Tl2Flag extends VolatileFlag {
    public Tl2Flag() {
      super(Memory.TL2);
    }

    @Actor
    public void first(JJ_Result result) {
      result.r1 = commitThenReadFlag();
    }

    @Actor
    public void second(JJ_Result result) {
      result.r2 = setFlagThenReadCell();
    }
  }

  @JCStressTest
  @JCStressMeta(VolatileFlag.class)
  @State
  public static class TwoPhaseLockingFlag extends VolatileFlag {
    public TwoPhaseLockingFlag() {
      super(Memory.TWO_PHASE_LOCKING);
    }

    @Actor
    public void first(JJ_Result result) {
      result.r1 = commitThenReadFlag();
    }

    @Actor
    public void second(JJ_Result result) {
      result.r2 = setFlagThenReadCell();
    }
  }

  @JCStressTest
  @JCStressMeta(VolatileFlag.class)
  @State
  public static class NorecFlag extends VolatileFlag {
    public NorecFlag() {
      super(Memory.NOREC);
    }

    @Actor
    public void first(JJ_Result result) {
      result.r1 = commitThenReadFlag();
    }

    @Actor
    public void second(JJ_Result result) {
      result.r2 = setFlagThenReadCell();
    }
  }

  @JCStressTest
  @JCStressMeta(VolatileFlag.class)
  @State
  public static class HybridNorecFlag extends VolatileFlag {
    public HybridNorecFlag() {
      super(Memory.HYBRID_NOREC);
    }

    @Actor
    public void first(JJ_Result result) {
      result.r1 = commitThenReadFlag();
    }

    @Actor
    public void second(JJ_Result result) {
      result.r2 = setFlagThenReadCell();
    }
  }

  @JCStressTest
  @JCStressMeta(VolatileFlag.class)
  @State
  public static class RhNorecFlag extends VolatileFlag {
    public RhNorecFlag() {
      super(Memory.RH_NOREC);
    }

    @Actor
    public void first(JJ_Result result) {
      result.r1 = commitThenReadFlag();
    }

    @Actor
    public void second(JJ_Result result) {
      result.r2 = setFlagThenReadCell();
    }
  }

  @JCStressTest
  @JCStressMeta(VolatileFlag.class)
  @State
  public static class BrokenLateCommit extends VolatileFlag {
    public BrokenLateCommit() {
      super(Memory.TL2);
    }

    @Actor
    public void first(JJ_Result result) {
      result.r1 = memory.atomic(this::setAll);
    }

    @Actor
    public void second(JJ_Result result) {
      result.r2 = setFlagThenReadCell();
    }
  }
}
