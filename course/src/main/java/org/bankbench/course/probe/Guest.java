package org.bankbench.course.probe;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** A thread that comes to a lock, and can be watched until it has to wait. */
final class Guest {
  /** Thousands of times what joining a queue takes. Processor time, so load does not matter. */
  private static final Duration SURELY_SPINNING = Duration.ofMillis(50);

  private static final Set<String> WAITS = Set.of("yield", "onSpinWait");
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final FutureTask<Boolean> task;
  private final Thread thread;

  Guest(String name, Runnable work) {
    task = new FutureTask<>(work, true);
    thread = Thread.ofPlatform().daemon().name(name).start(task);
  }

  /** Returns once the thread waits or has ended. */
  void settle() throws InterruptedException {
    long spinningAt = processorNanos() + SURELY_SPINNING.toNanos();
    while (!task.isDone() && !showsWaiting() && processorNanos() < spinningAt) {
      Thread.sleep(1);
    }
  }

  /** Waits for the end, and passes on what the work threw. */
  void join() throws InterruptedException, ExecutionException {
    task.get();
  }

  private boolean showsWaiting() {
    Thread.State state = thread.getState();
    return state == Thread.State.WAITING
        || state == Thread.State.TIMED_WAITING
        || Stream.of(thread.getStackTrace()).anyMatch(it -> WAITS.contains(it.getMethodName()));
  }

  private long processorNanos() {
    return THREADS.getThreadCpuTime(thread.threadId());
  }
}
