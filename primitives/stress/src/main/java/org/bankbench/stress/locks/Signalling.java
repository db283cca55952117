package org.bankbench.stress.locks;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.bankbench.locks.LockKind;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** A signal on a condition of {@code numa-mcs} races with the start of the wait. */
@JCStressTest
@Outcome(id = "0, 42", expect = ACCEPTABLE, desc = "The message was there already.")
@Outcome(id = "1, 42", expect = ACCEPTABLE, desc = "One wait, ended by the signal.")
@Outcome(expect = FORBIDDEN, desc = "The waiter woke early, or saw a part of the message.")
@State
public class Signalling {
  private final Lock lock = AnySetting.lock(LockKind.NUMA_MCS);
  private final Condition arrived = lock.newCondition();
  private int message;

  @Actor
  public void receiver(II_Result result) {
    int waits = 0;
    lock.lock();
    try {
      while (message == 0) {
        arrived.awaitUninterruptibly();
        waits++;
      }
      result.r1 = waits;
      result.r2 = message;
    } finally {
      lock.unlock();
    }
  }

  @Actor
  public void sender() {
    lock.lock();
    try {
      message = 40;
      arrived.signal();
      message += 2;
    } finally {
      lock.unlock();
    }
  }
}
