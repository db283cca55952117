package org.bankbench.locks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.bankbench.support.Handles;

/**
 * One word that is 1 when the lock is free. Everyone decrements it, and whoever takes it from 1 to
 * 0 holds the lock. The losers wait until it is positive and decrement again; a release stores 1,
 * which wipes out their decrements.
 *
 * <p>Unfair: the thread that has just released still has the cache line, and tends to win again.
 *
 * <p>Source: glibc's {@code pthread_spin_lock} for x86, as studied by Tarakanov and Kosyakov
 * (2018).
 */
final class PosixSpinLock extends WordLock {
  private static final VarHandle WORD = Handles.field(MethodHandles.lookup(), "word", int.class);
  private static final int FREE = 1;

  /** Cannot wrap around: a thread decrements again only after a release has reset the word. */
  private volatile int word = FREE;

  PosixSpinLock(WaitPolicy policy) {
    super(policy);
  }

  @Override
  public void lock() {
    while ((int) WORD.getAndAdd(this, -1) != FREE) {
      awaitFree();
    }
  }

  @Override
  public boolean tryLock() {
    return WORD.compareAndSet(this, FREE, 0);
  }

  @Override
  public void unlock() {
    checkHeld(isHeld());
    WORD.setRelease(this, FREE);
    wakeSleeper();
  }

  @Override
  boolean isHeld() {
    return word != FREE;
  }
}
