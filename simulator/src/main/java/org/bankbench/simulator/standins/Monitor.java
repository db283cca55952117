package org.bankbench.simulator.standins;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import org.bankbench.simulator.model.Replaces;
import org.bankbench.simulator.runtime.Processor;
import org.jspecify.annotations.Nullable;

/**
 * What {@code synchronized} locks. Like HotSpot's it is unfair, and takes an atomic step to enter
 * and another to leave. A waiter spins while the holder stays the same, and then parks.
 */
@SuppressWarnings("serial") // Never serialized.
public final class Monitor extends AbstractQueuedSynchronizer {
  private static final long SPIN_NANOS = 5_000;

  private @Nullable ConditionObject waitSet;

  private Monitor() {}

  public static void enter(Object object) {
    Monitor monitor = of(object);
    if (!monitor.tryAcquire(1) && !monitor.winsBySpinning()) {
      monitor.acquire(1);
    }
  }

  public static void exit(Object object) {
    of(object).release(1);
  }

  @Replaces("java.lang.Thread.holdsLock")
  public static boolean holdsLock(Object object) {
    return of(object).isHeldExclusively();
  }

  @Replaces("java.lang.Object.wait")
  public static void await(Object object) throws InterruptedException {
    await(object, 0, 0);
  }

  @Replaces("java.lang.Object.wait")
  public static void await(Object object, long millis) throws InterruptedException {
    await(object, millis, 0);
  }

  @Replaces("java.lang.Object.wait")
  @SuppressWarnings("WaitNotInLoop") // The caller has the loop.
  public static void await(Object object, long millis, int nanos) throws InterruptedException {
    if (millis == 0 && nanos == 0) {
      of(object).waitSet().await();
    } else {
      var _ = of(object).waitSet().await(millis + (nanos > 0 ? 1 : 0), TimeUnit.MILLISECONDS);
    }
  }

  @Replaces("java.lang.Object.notify")
  public static void signal(Object object) {
    of(object).waitSet().signal();
  }

  @Replaces("java.lang.Object.notifyAll")
  public static void signalAll(Object object) {
    of(object).waitSet().signalAll();
  }

  private static Monitor of(Object object) {
    return (Monitor) Processor.monitorOf(Objects.requireNonNull(object), Monitor::new);
  }

  private ConditionObject waitSet() {
    if (waitSet == null) {
      waitSet = new ConditionObject();
    }
    return waitSet;
  }

  private boolean winsBySpinning() {
    Thread holder = getExclusiveOwnerThread();
    long deadline = System.nanoTime() + SPIN_NANOS;
    while (getState() != 0 && getExclusiveOwnerThread() == holder && System.nanoTime() < deadline) {
      Thread.onSpinWait();
    }
    return tryAcquire(1);
  }

  @Override
  protected boolean isHeldExclusively() {
    return getExclusiveOwnerThread() == Thread.currentThread();
  }

  @Override
  protected boolean tryAcquire(int holds) {
    if (compareAndSetState(0, holds)) {
      setExclusiveOwnerThread(Thread.currentThread());
      return true;
    }
    if (!isHeldExclusively()) {
      return false;
    }
    setState(getState() + holds);
    return true;
  }

  @Override
  protected boolean tryRelease(int holds) {
    if (!isHeldExclusively()) {
      throw new IllegalMonitorStateException("current thread is not owner");
    }
    int left = getState() - holds;
    if (left == 0) {
      setExclusiveOwnerThread(null);
    }
    setState(left);
    return left == 0;
  }
}
