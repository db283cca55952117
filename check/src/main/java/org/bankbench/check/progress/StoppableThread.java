package org.bankbench.check.progress;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;

/** A thread that stops at the nth point that it reaches in the bank's code. */
public final class StoppableThread extends Thread {
  private final Runnable work;
  private final CountDownLatch stoppedOrDone = new CountDownLatch(1);
  private final Semaphore resumption = new Semaphore(0);

  /** Used only by this thread. */
  private long pointsLeft;

  private volatile boolean stopped;

  StoppableThread(String name, int point, Runnable work) {
    super(name);
    this.work = work;
    pointsLeft = point;
    setDaemon(true);
  }

  /** Called from the code that {@link StoppingLoader} has rewritten. */
  public static void reachPoint() {
    if (currentThread() instanceof StoppableThread self && --self.pointsLeft == 0) {
      self.stopped = true;
      self.stoppedOrDone.countDown();
      self.resumption.acquireUninterruptibly();
    }
  }

  @Override
  public void run() {
    try {
      work.run();
    } finally {
      stoppedOrDone.countDown();
    }
  }

  /** Starts the work and waits for it to stop. Returns false if it ended before the point. */
  boolean runToPoint() throws InterruptedException {
    start();
    stoppedOrDone.await();
    return stopped;
  }

  void runToEnd() throws InterruptedException {
    resumption.release();
    join();
  }
}
