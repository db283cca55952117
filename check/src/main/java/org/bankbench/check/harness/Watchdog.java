package org.bankbench.check.harness;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.LongSupplier;

/**
 * Tells a stuck bank from a slow machine. The clock alone cannot: a loaded machine may leave a
 * thread without a core for any length of time. So the work is stuck only if no call returns while
 * this JVM uses 8 seconds of processor time (a livelock), or while no watched thread is runnable
 * for 2.5 seconds (a deadlock).
 */
public final class Watchdog {
  private static final long TICK_MILLIS = 50;
  private static final int MOST_IDLE_TICKS = 50;
  private static final Duration MOST_PROCESSOR_TIME = Duration.ofSeconds(8);

  /** Work under watch. */
  public interface WatchedTask {
    void run() throws Exception;
  }

  /** Platform threads that the work or the bank starts join this group by themselves. */
  private final ThreadGroup group = new ThreadGroup("watched");

  private final Queue<Thread> virtualThreads = new ConcurrentLinkedQueue<>();

  private final Duration mostProcessorTime;

  public Watchdog() {
    this(MOST_PROCESSOR_TIME);
  }

  /** Makes a watchdog that lets the JVM burn this much processor time with no call returning. */
  public Watchdog(Duration mostProcessorTime) {
    this.mostProcessorTime = mostProcessorTime;
  }

  /** Watches a virtual thread too. */
  public void include(Thread thread) {
    if (thread.isVirtual()) {
      virtualThreads.add(thread);
    }
  }

  /** Says whether some virtual thread under watch still wants a carrier. */
  public boolean virtualThreadsSpin() {
    return virtualThreads.stream().anyMatch(it -> it.getState() == Thread.State.RUNNABLE);
  }

  /**
   * Runs the work on a new thread and waits for it.
   *
   * @param progress changes whenever a call to the bank returns
   * @param whenStuck makes the violation to throw, from the stacks of the threads in the bank
   */
  public void run(
      String threadName,
      WatchedTask work,
      LongSupplier progress,
      Function<String, Violation> whenStuck)
      throws InterruptedException, ExecutionException {
    FutureTask<Boolean> task =
        new FutureTask<>(
            () -> {
              work.run();
              return true;
            });
    Thread.ofPlatform().group(group).daemon().name(threadName).start(task);
    long seen = progress.getAsLong();
    Duration spentAtProgress = processorTime();
    int idleTicks = 0;
    while (!awaitOneTick(task)) {
      long now = progress.getAsLong();
      if (now != seen) {
        seen = now;
        spentAtProgress = processorTime();
        idleTicks = 0;
      } else if (threads().stream().noneMatch(it -> it.getState() == Thread.State.RUNNABLE)) {
        idleTicks++;
      }
      if (idleTicks > MOST_IDLE_TICKS
          || processorTime().minus(spentAtProgress).compareTo(mostProcessorTime) > 0) {
        throw StaleSpin.explain(whenStuck.apply(Stacks.ofThreads(threads())), threads());
      }
    }
  }

  private static boolean awaitOneTick(FutureTask<Boolean> task)
      throws InterruptedException, ExecutionException {
    try {
      return task.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return false;
    } catch (ExecutionException e) {
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof Violation violation) {
          throw violation;
        }
      }
      throw e;
    }
  }

  private List<Thread> threads() {
    Thread[] platform = new Thread[2 * group.activeCount() + 1];
    group.enumerate(platform);
    List<Thread> all = new ArrayList<>(virtualThreads);
    Arrays.stream(platform).filter(Objects::nonNull).forEach(all::add);
    all.sort(Comparator.comparingLong(Thread::threadId));
    return all;
  }

  /** Where the system does not tell, the job's time limit still ends a spinning bank. */
  private static Duration processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }
}
