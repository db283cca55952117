package org.bankbench.check.locks;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.atomic.AtomicInteger;
import org.bankbench.toolkit.userlock.LockAdapter;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.III_Result;

/**
 * Two threads draw a number from a plain counter under the lock, and must get different ones. The
 * third result only shows whether they met.
 */
@JCStressTest
@Description(
    "thread 1: lock(); r1 = ++count; unlock() | thread 2: lock(); r2 = ++count; unlock()"
        + " | r3 = 1 if thread 1 was inside during thread 2's calls")
@Outcome(
    id = {"1, 2, 0", "1, 2, 1", "2, 1, 0", "2, 1, 1"},
    expect = ACCEPTABLE,
    desc = "one after the other")
@Outcome(expect = FORBIDDEN, desc = "both were inside, or one missed the other's write")
@State
public class GuardedIncrement {
  private final LockAdapter lock = LockMemoryModelCheck.newLock();

  /** Used in opaque mode, since a fence would order what the lock must order by itself. */
  private final AtomicInteger secondIsCalling = new AtomicInteger();

  private int count;

  @Actor
  public void first(III_Result result) {
    lock.runLocked(
        () -> {
          result.r3 = secondIsCalling.getOpaque();
          result.r1 = ++count;
        });
  }

  @Actor
  public void second(III_Result result) {
    secondIsCalling.setOpaque(1);
    lock.runLocked(() -> result.r2 = ++count);
    secondIsCalling.setOpaque(0);
  }
}
