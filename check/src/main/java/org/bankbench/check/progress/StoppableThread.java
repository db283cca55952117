package org.bankbench.check.progress;

import java.util.concurrent.CountDownLatch;
import java.util.function.IntPredicate;

/** A thread that stops at one of the points in the code under check. */
public final class StoppableThread extends Thread {
  private final Runnable work;
  private final CountDownLatch stoppedOrDone = new CountDownLatch(1);
  private final MonitorLatch resumption = new MonitorLatch();

  /** Used only by this thread. */
  private final IntPredicate stopsAt;

  private volatile boolean stopped;

  /** Makes a thread that stops at the nth point that it reaches. */
  StoppableThread(String name, int nth, Runnable work) {
    this(name, countingTo(nth), work);
  }

  /** {@code stopsAt} gets the number of each point that is reached, and may choose one. */
  public StoppableThread(String name, IntPredicate stopsAt, Runnable work) {
    super(name);
    this.work = work;
    this.stopsAt = stopsAt;
    setDaemon(true);
  }

  /** Called from the code that {@link StoppingLoader} has rewritten. */
  public static void reachPoint(int point) {
    if (currentThread() instanceof StoppableThread self && self.stopsAt.test(point)) {
      self.stopped = true;
      self.stoppedOrDone.countDown();
      self.resumption.await();
      self.stopped = false;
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

  public boolean isStopped() {
    return stopped;
  }

  /** Lets the thread go on from its stop, or past it if it has yet to get there. */
  public void proceed() {
    resumption.open();
  }

  void runToEnd() throws InterruptedException {
    proceed();
    join();
  }

  private static IntPredicate countingTo(int nth) {
    long[] reached = {0};
    return _ -> ++reached[0] == nth;
  }
}
