package org.bankbench.locks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.bankbench.support.Handles;

/**
 * Test and test-and-set: read the word until it looks free, and only then try to swap it. Waiters
 * read their own cached copies and cause no traffic while the lock is held, but every release sends
 * them all rushing for the line. Unfair.
 *
 * <p>Source: Rudolph and Segall, "Dynamic decentralized cache schemes for MIMD parallel processors"
 * (1984).
 */
final class TtasLock extends WordLock {
  private static final VarHandle HELD =
      Handles.field(MethodHandles.lookup(), "held", boolean.class);

  /** Set by whoever acquires, cleared by the holder. */
  private volatile boolean held;

  TtasLock(WaitPolicy policy) {
    super(policy);
  }

  @Override
  public void lock() {
    while (!tryLock()) {
      awaitFree();
    }
  }

  @Override
  public boolean tryLock() {
    return !held && !(boolean) HELD.getAndSet(this, true);
  }

  @Override
  public void unlock() {
    checkHeld(held);
    HELD.setRelease(this, false);
    wakeSleeper();
  }

  @Override
  boolean isHeld() {
    return held;
  }
}
