package org.bankbench.locks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.bankbench.support.Handles;
import org.bankbench.support.Padded;
import org.jspecify.annotations.Nullable;

/**
 * The flag that a queue lock's waiter watches. One thread waits on it, and another signals it,
 * once. What the signaller did before is visible to the waiter afterwards.
 *
 * <p>No wake-up is lost: the waiter writes {@code sleeper} and then reads {@code state}, the
 * signaller writes {@code state} and then reads {@code sleeper}. All four accesses are volatile, so
 * at least one of the two sees the other's write.
 */
class WaitNode extends Padded {
  private static final VarHandle STATE = Handles.field(MethodHandles.lookup(), "state", int.class);
  private static final int WAITING = 0;
  private static final int SIGNALLED = 1;
  private static final int CANCELLED = 2;

  /**
   * Leaves {@code WAITING} once: the signaller writes {@code SIGNALLED} or the waiter {@code
   * CANCELLED}.
   */
  private volatile int state;

  /** Written by the waiter, for as long as it may be parked. */
  private volatile @Nullable Thread sleeper;

  static WaitNode alreadySignalled() {
    WaitNode node = new WaitNode();
    node.signal();
    return node;
  }

  final boolean isSignalled() {
    return state == SIGNALLED;
  }

  final boolean isCancelled() {
    return state == CANCELLED;
  }

  /** Wakes the waiter. For one that may give up, use {@link #trySignal}. */
  final void signal() {
    state = SIGNALLED;
    wakeSleeper();
  }

  /** Wakes the waiter, or returns false if it has given up. */
  final boolean trySignal() {
    if (!STATE.compareAndSet(this, WAITING, SIGNALLED)) {
      return false;
    }
    wakeSleeper();
    return true;
  }

  /** Gives up waiting, or returns false if the node was signalled first. */
  final boolean tryCancel() {
    return STATE.compareAndSet(this, WAITING, CANCELLED);
  }

  /** Waits in a queue until the node is signalled. An interrupt stays pending. */
  final void await(WaitPolicy policy) {
    var _ = isSignalled() || await(policy, WaitLimit.NONE, policy.queueSpinDeadline());
  }

  /**
   * Returns true when the node is signalled, or cancels it when the limit is reached and returns
   * false.
   */
  final boolean await(WaitPolicy policy, WaitLimit limit) {
    return isSignalled() || await(policy, limit, policy.spinDeadline());
  }

  /** Does the same, and spins until a deadline of the caller's. */
  final boolean await(WaitPolicy policy, WaitLimit limit, long deadline) {
    while (!isSignalled()) {
      if (limit.isReached()) {
        return !tryCancel();
      }
      if (policy.keepsSpinning(deadline)) {
        Thread.onSpinWait();
      } else {
        sleep(limit);
      }
    }
    return true;
  }

  private void sleep(WaitLimit limit) {
    boolean interrupted = false;
    sleeper = Thread.currentThread();
    while (!isSignalled() && !limit.isReached()) {
      interrupted |= limit.park(this);
    }
    sleeper = null;
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void wakeSleeper() {
    Thread thread = sleeper;
    if (thread != null) {
      LockSupport.unpark(thread);
    }
  }
}
