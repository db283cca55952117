package org.bankbench.locks;

import java.util.Date;
import java.util.LinkedHashSet;
import java.util.SequencedSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import org.bankbench.support.StackReserve;

/**
 * A condition of a {@link NumaMcsLock}: a first-in, first-out set of nodes that the lock guards.
 *
 * <p>A waiter enlists before it releases the lock, so it cannot miss a signal. When a signal races
 * with a timeout or an interrupt, the node decides: either the signal moves on to the next waiter,
 * or this one returns as signalled, with its interrupt still pending. It never wakes spuriously.
 */
final class NumaMcsCondition implements Condition {
  private final NumaMcsLock lock;
  private final WaitPolicy policy;
  private final SequencedSet<WaitNode> nodes = new LinkedHashSet<>();

  NumaMcsCondition(NumaMcsLock lock, WaitPolicy policy) {
    this.lock = lock;
    this.policy = policy;
  }

  @Override
  public void await() throws InterruptedException {
    sleepInterruptibly(WaitLimit.UNTIL_INTERRUPTED);
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    return sleepInterruptibly(WaitLimit.forNanos(unit.toNanos(time)));
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    WaitLimit limit = WaitLimit.forNanos(nanos);
    sleepInterruptibly(limit);
    return limit.nanosLeft();
  }

  @Override
  @SuppressWarnings("JavaUtilDate") // The interface prescribes it.
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    long now = System.currentTimeMillis();
    long millis = Math.max(deadline.getTime(), now) - now;
    return sleepInterruptibly(WaitLimit.forNanos(TimeUnit.MILLISECONDS.toNanos(millis)));
  }

  @Override
  public void awaitUninterruptibly() {
    sleepUntilSignalled(WaitLimit.NONE);
  }

  @Override
  public void signal() {
    checkCaller();
    boolean delivered = false;
    while (!delivered && !nodes.isEmpty()) {
      delivered = nodes.removeFirst().trySignal();
    }
  }

  @Override
  public void signalAll() {
    checkCaller();
    while (!nodes.isEmpty()) {
      nodes.removeFirst().trySignal();
    }
  }

  private boolean sleepInterruptibly(WaitLimit limit) throws InterruptedException {
    WaitLimit.throwIfInterrupted();
    if (sleepUntilSignalled(limit)) {
      return true;
    }
    WaitLimit.throwIfInterrupted();
    return false;
  }

  /** Returns whether a signal came before the limit. Holds the lock again either way. */
  private boolean sleepUntilSignalled(WaitLimit limit) {
    checkCaller();
    WaitNode node = new WaitNode();
    nodes.add(node);
    long holds = lock.releaseHolds();
    boolean signalled = node.await(policy, limit);
    lock.restoreHolds(holds);
    if (!signalled) {
      nodes.remove(node);
    }
    return signalled;
  }

  /** The caller may be far deeper in the stack than it was when it took the lock. */
  private void checkCaller() {
    StackReserve.ensure();
    lock.checkOwner();
  }
}
