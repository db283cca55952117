package org.bankbench.locks;

import java.util.Date;
import java.util.LinkedHashSet;
import java.util.SequencedSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/**
 * A condition of a {@link NumaMcsLock}: a first-in, first-out set of gates that the lock guards.
 *
 * <p>A waiter enlists before it releases the lock, so it cannot miss a signal. When a signal races
 * with a timeout or an interrupt, the gate decides: either the signal moves on to the next waiter,
 * or this one returns as signalled, with its interrupt still pending. It never wakes spuriously.
 */
final class NumaMcsCondition implements Condition {
  private final NumaMcsLock lock;
  private final WaitPolicy policy;
  private final SequencedSet<Gate> gates = new LinkedHashSet<>();

  NumaMcsCondition(NumaMcsLock lock, WaitPolicy policy) {
    this.lock = lock;
    this.policy = policy;
  }

  @Override
  public void await() throws InterruptedException {
    sleepInterruptibly(Patience.UNTIL_INTERRUPTED);
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    return sleepInterruptibly(Patience.forNanos(unit.toNanos(time)));
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    Patience patience = Patience.forNanos(nanos);
    sleepInterruptibly(patience);
    return patience.nanosLeft();
  }

  @Override
  @SuppressWarnings("JavaUtilDate") // The interface prescribes it.
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    long now = System.currentTimeMillis();
    long millis = Math.max(deadline.getTime(), now) - now;
    return sleepInterruptibly(Patience.forNanos(TimeUnit.MILLISECONDS.toNanos(millis)));
  }

  @Override
  public void awaitUninterruptibly() {
    sleepUntilSignalled(Patience.ENDLESS);
  }

  @Override
  public void signal() {
    lock.checkOwner();
    boolean delivered = false;
    while (!delivered && !gates.isEmpty()) {
      delivered = gates.removeFirst().tryOpen();
    }
  }

  @Override
  public void signalAll() {
    lock.checkOwner();
    while (!gates.isEmpty()) {
      gates.removeFirst().tryOpen();
    }
  }

  private boolean sleepInterruptibly(Patience patience) throws InterruptedException {
    Patience.throwIfInterrupted();
    if (sleepUntilSignalled(patience)) {
      return true;
    }
    Patience.throwIfInterrupted();
    return false;
  }

  /** Returns whether a signal came before patience ended. Holds the lock again either way. */
  private boolean sleepUntilSignalled(Patience patience) {
    lock.checkOwner();
    Gate gate = new Gate();
    gates.add(gate);
    long holds = lock.releaseHolds();
    boolean signalled = gate.await(policy, patience);
    lock.restoreHolds(holds);
    if (!signalled) {
      gates.remove(gate);
    }
    return signalled;
  }
}
