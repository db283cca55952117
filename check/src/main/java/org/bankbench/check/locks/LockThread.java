package org.bankbench.check.locks;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.bankbench.check.harness.Stacks;
import org.bankbench.check.progress.MonitorLatch;
import org.bankbench.check.progress.StoppableThread;
import org.bankbench.toolkit.userlock.LockAdapter;
import org.jspecify.annotations.Nullable;

/**
 * A thread that locks and unlocks once, and can be stopped on the way: a waiter in {@code lock()},
 * a holder in {@code unlock()}.
 *
 * <p>A lock may spin for any number of rounds before it parks, and the last steps before it parks
 * are the ones that matter. So a <em>step</em> is only the first or second visit to a stopping
 * point, and later visits are not counted.
 */
final class LockThread {
  /** The step to give a thread that is not to be stopped. */
  static final int NO_STOP = 0;

  private static final int COUNTED_VISITS = 2;

  /** After this many visits with no new step, a thread is in a loop. */
  private static final int VISITS_OF_A_LOOP = 100;

  /** For a thread that spins in the JDK's code, where it visits no point. */
  private static final long LONGEST_WATCH_NANOS = Duration.ofSeconds(1).toNanos();

  private static final int BUSY_POLLS = 2_000;
  private static final long POLL_NANOS = 10_000;

  /** How long a thread spins before it parks, if it parks at all. */
  record SpinBudget(long visits, long nanos) {}

  private final StoppableThread thread;
  private final int stopStep;
  private final MonitorLatch leave = new MonitorLatch();

  // Used only by the thread itself.
  private final Map<Integer, Integer> visitsByPoint = new HashMap<>();
  private int steps;
  private boolean mayStop;

  // Written only by the thread itself.
  private volatile long loopVisits;
  private volatile boolean holding;
  private volatile @Nullable Throwable stoppedAt;

  /** Starts the thread. When it ends, it adds its outcome to {@code ended}. */
  private LockThread(
      String name,
      LockAdapter lock,
      boolean holder,
      int stopStep,
      BlockingQueue<FutureTask<Boolean>> ended) {
    this.stopStep = stopStep;
    mayStop = !holder;
    Runnable section =
        () -> {
          if (holder) {
            holding = true;
            leave.await();
            holding = false;
          }
          mayStop = holder;
        };
    FutureTask<Boolean> task = new FutureTask<>(() -> lock.runLocked(section), true);
    Runnable work =
        () -> {
          task.run();
          ended.add(task);
        };
    thread = new StoppableThread(name, this::stopsAt, work);
    thread.start();
  }

  /** Returns a thread that holds the lock until {@link #unlock}, or that has failed to. */
  static LockThread holder(
      String name, LockAdapter lock, int stopStep, BlockingQueue<FutureTask<Boolean>> ended) {
    LockThread holder = new LockThread(name, lock, true, stopStep, ended);
    holder.await(() -> holder.holding);
    return holder;
  }

  static LockThread waiter(
      String name, LockAdapter lock, int stopStep, BlockingQueue<FutureTask<Boolean>> ended) {
    return new LockThread(name, lock, false, stopStep, ended);
  }

  void unlock() {
    leave.open();
    await(() -> !holding);
  }

  /** Lets the thread go on from its stop, or past it if it has yet to get there. */
  void resume() {
    thread.proceed();
    await(() -> !thread.isStopped());
  }

  /** Waits until the thread is stopped, sleeps, has ended, or spins beyond its budget. */
  void settle(SpinBudget budget) {
    long start = System.nanoTime();
    await(() -> isAsleep() || System.nanoTime() - start > budget.nanos());
    // The thread may have been off its core all that time, so it must be seen to go on looping.
    long enough = Math.max(loopVisits, budget.visits()) + VISITS_OF_A_LOOP;
    long limit = start + budget.nanos() + LONGEST_WATCH_NANOS;
    await(() -> isAsleep() || loopVisits > enough || System.nanoTime() - limit > 0);
  }

  /** Says whether it is parked, in a monitor's queue, or stopped. */
  boolean isAsleep() {
    Thread.State state = thread.getState();
    return state != Thread.State.RUNNABLE && state != Thread.State.TERMINATED;
  }

  boolean isStopped() {
    return thread.isStopped();
  }

  boolean hasEnded() {
    return !thread.isAlive();
  }

  long loopVisits() {
    return loopVisits;
  }

  String name() {
    return thread.getName();
  }

  /** Returns the line at which it was stopped. */
  String place() {
    Throwable trace = stoppedAt;
    return trace == null ? "" : Stacks.firstLine(trace.getStackTrace());
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // One writer.
  private boolean stopsAt(int point) {
    if (visitsByPoint.merge(point, 1, Integer::sum) > COUNTED_VISITS) {
      loopVisits++;
    } else if (mayStop && ++steps == stopStep) {
      stoppedAt = new Throwable();
      return true;
    }
    return false;
  }

  private void await(BooleanSupplier condition) {
    for (int polls = 0; thread.isAlive() && !condition.getAsBoolean(); polls++) {
      if (polls < BUSY_POLLS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(POLL_NANOS);
      }
    }
  }
}
