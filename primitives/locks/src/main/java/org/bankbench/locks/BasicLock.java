package org.bankbench.locks;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.bankbench.support.Padded;
import org.jspecify.annotations.Nullable;

/**
 * A lock as the papers define one: acquire and release, with no owner and no way to stop waiting.
 * Refuses the parts of {@link Lock} that would take another algorithm.
 */
abstract class BasicLock extends Padded implements Lock {
  final WaitPolicy policy;

  BasicLock(WaitPolicy policy) {
    this.policy = policy;
  }

  @Override
  public final void lockInterruptibly() {
    throw unsupported("interruptible acquisition");
  }

  @Override
  public final boolean tryLock(long time, TimeUnit unit) {
    throw unsupported("timed acquisition");
  }

  @Override
  public final Condition newCondition() {
    throw unsupported("conditions");
  }

  /** Refuses to release a lock that nobody holds. */
  static void checkHeld(boolean held) {
    if (!held) {
      throw notHeld();
    }
  }

  /** Returns the holder's node, or refuses to release a lock that nobody holds. */
  static <N> N checkHeld(@Nullable N holder) {
    if (holder == null) {
      throw notHeld();
    }
    return holder;
  }

  private static IllegalMonitorStateException notHeld() {
    return new IllegalMonitorStateException("the lock is not held");
  }

  private UnsupportedOperationException unsupported(String feature) {
    return new UnsupportedOperationException(
        getClass().getSimpleName() + " has no " + feature + "; use LockKind.NUMA_MCS");
  }
}
