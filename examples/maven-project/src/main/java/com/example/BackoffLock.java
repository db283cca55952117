package com.example;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** Test-and-set. A waiter sleeps, and twice as long after each attempt, up to a millisecond. */
public final class BackoffLock {
  private final AtomicBoolean held = new AtomicBoolean();

  public void lock() {
    for (long nanos = 1_000; !held.compareAndSet(false, true); ) {
      LockSupport.parkNanos(nanos);
      nanos = Math.min(2 * nanos, 1_000_000);
    }
  }

  public void unlock() {
    held.set(false);
  }
}
