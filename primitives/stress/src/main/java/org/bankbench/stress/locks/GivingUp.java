package org.bankbench.stress.locks;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.Lock;
import org.bankbench.locks.LockKind;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.IZ_Result;

/** A timeout of {@code numa-mcs} races with a release, and leaves its queue fit for a retry. */
@JCStressTest
@Outcome(id = "2, true", expect = ACCEPTABLE, desc = "Both got in, and the lock ended free.")
@Outcome(expect = FORBIDDEN, desc = "Both were inside, or a thread that gave up kept the lock.")
@State
public class GivingUp {
  private final Lock lock = AnySetting.lock(LockKind.NUMA_MCS);
  private int entries;

  @Actor
  public void first() {
    enter();
  }

  @Actor
  public void second() {
    enter();
  }

  @Arbiter
  public void afterwards(IZ_Result result) {
    result.r1 = entries;
    result.r2 = lock.tryLock();
  }

  private void enter() {
    try {
      if (!lock.tryLock(1 + ThreadLocalRandom.current().nextInt(300), NANOSECONDS)) {
        lock.lockInterruptibly();
      }
    } catch (InterruptedException e) {
      throw new AssertionError("nobody interrupts", e);
    }
    try {
      entries++;
    } finally {
      lock.unlock();
    }
  }
}
