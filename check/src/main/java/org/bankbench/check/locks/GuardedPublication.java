package org.bankbench.check.locks;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.bankbench.toolkit.userlock.LockAdapter;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/**
 * The next holder must see all of the last one's plain writes, or none. It fails if the compiler or
 * the processor may move one of them out of the section, past an unlock that is a plain store.
 */
@JCStressTest
@Description(
    "thread 1: lock(); x = 1; y = 1; unlock() | thread 2: lock(); r1 = y; r2 = x; unlock()")
@Outcome(
    id = {"0, 0", "1, 1"},
    expect = ACCEPTABLE,
    desc = "one after the other")
@Outcome(expect = FORBIDDEN, desc = "a holder saw half of what the other wrote")
@State
public class GuardedPublication {
  private final LockAdapter lock = LockMemoryModelCheck.newLock();
  private int x;
  private int y;

  @Actor
  public void writer() {
    lock.runLocked(
        () -> {
          x = 1;
          y = 1;
        });
  }

  @Actor
  public void reader(II_Result result) {
    lock.runLocked(
        () -> {
          result.r1 = y;
          result.r2 = x;
        });
  }
}
