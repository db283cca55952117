package org.bankbench.check.progress;

/**
 * A latch that does not use {@code LockSupport}. One that did would use up the permit of an {@code
 * unpark} by the code under check, and so lose a wake-up that was not lost.
 */
public final class MonitorLatch {
  /** Guarded by this. */
  private boolean open;

  public synchronized void open() {
    open = true;
    notifyAll();
  }

  /** Waits until the latch is open. An interrupt stays pending. */
  public synchronized void await() {
    boolean interrupted = false;
    while (!open) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
