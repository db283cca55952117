package org.bankbench.stress.locks;

import java.util.concurrent.locks.ReentrantLock;

/**
 * Deliberately wrong: the test and the set are two steps, so two threads can both pass the test. It
 * extends {@link ReentrantLock} only to be a {@code Lock} without spelling out unused methods.
 */
@SuppressWarnings("serial")
final class TestThenSetLock extends ReentrantLock {
  private volatile boolean held;

  @Override
  public void lock() {
    while (!tryLock()) {
      Thread.onSpinWait();
    }
  }

  @Override
  public boolean tryLock() {
    if (held) {
      return false;
    }
    held = true;
    return true;
  }

  @Override
  public void unlock() {
    held = false;
  }
}
