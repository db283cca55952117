package org.bankbench.check.locks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A platform thread that comes to a lock, and can be watched until it has to wait. */
public final class WatchedThread {
  /** Thousands of times what joining a queue takes. Processor time, so load does not matter. */
  private static final Duration SURELY_SPINNING = Duration.ofMillis(50);

  /**
   * A limit by the clock too: on a busy machine, a thread that yields takes very long to use {@link
   * #SURELY_SPINNING}.
   */
  private static final Duration LONGEST_WAIT_FOR_PARK = Duration.ofMillis(500);

  /** A thread that waits on a monitor is not woken by {@code unpark}, and never shows it. */
  private static final int MOST_POLLS_AFTER_UNPARK = 200;

  private static final long POLL_NANOS = 1_000_000;
  private static final Set<String> WAITS = Set.of("yield", "onSpinWait");
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final FutureTask<Boolean> task;
  private final Thread thread;

  /** Starts the work on a new thread. */
  public WatchedThread(String name, Runnable work) {
    task = new FutureTask<>(work, true);
    thread = Thread.ofPlatform().daemon().name(name).start(task);
  }

  /** Returns once the thread waits, in any way, or has ended. */
  public void settle() {
    watch(() -> isParked() || showsSpinning());
  }

  /** Waits out a short spin, and says whether the thread has then parked. */
  public boolean parksSoon() {
    long end = System.nanoTime() + LONGEST_WAIT_FOR_PARK.toNanos();
    watch(() -> isParked() || System.nanoTime() - end > 0);
    return isParked();
  }

  /** Makes a {@code park()} of the thread return, and lets the thread settle again. */
  public void wakeSpuriously() {
    long waitsBefore = waits();
    LockSupport.unpark(thread);
    int[] polls = {0};
    watch(() -> waits() != waitsBefore || ++polls[0] > MOST_POLLS_AFTER_UNPARK);
  }

  /** Says whether the thread is asleep at this moment. */
  public boolean isParked() {
    Thread.State state = thread.getState();
    return state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING;
  }

  /** Returns what the work threw, if it has ended in that way. */
  public Optional<Throwable> thrown() {
    return task.state() == Future.State.FAILED
        ? Optional.of(task.exceptionNow())
        : Optional.empty();
  }

  /** Waits for the end, and passes on what the work threw. */
  public void join() throws InterruptedException, ExecutionException {
    task.get();
  }

  private void watch(BooleanSupplier sign) {
    long limit = processorNanos() + SURELY_SPINNING.toNanos();
    while (!task.isDone() && !sign.getAsBoolean() && processorNanos() <= limit) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  private boolean showsSpinning() {
    return Stream.of(thread.getStackTrace()).anyMatch(it -> WAITS.contains(it.getMethodName()));
  }

  /** Returns how often the thread has gone to sleep. */
  private long waits() {
    ThreadInfo info = THREADS.getThreadInfo(thread.threadId());
    return info == null ? -1 : info.getWaitedCount();
  }

  private long processorNanos() {
    return THREADS.getThreadCpuTime(thread.threadId());
  }
}
