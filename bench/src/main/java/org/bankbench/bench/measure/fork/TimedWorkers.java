package org.bankbench.bench.measure.fork;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.bankbench.bench.plan.Threading;
import org.bankbench.bench.plan.Threading.ThreadKind;
import org.bankbench.bench.results.Metric;
import org.bankbench.rtm.TimeStampCounter;
import org.bankbench.support.Backoff;

/** Fresh threads that start together, timed from that moment until the last one is done. */
public final class TimedWorkers {

  /** What worker {@code index} does. */
  public interface Task {
    /** Runs on its thread before the start. */
    default void prepare(int index) {}

    void run(int index) throws InterruptedException;
  }

  private record Moment(long nanos, OptionalLong cycles) {
    static {
      // The first reading loads the C library, which must not count as part of a round.
      TimeStampCounter.read();
    }

    static Moment now() {
      return new Moment(System.nanoTime(), TimeStampCounter.read());
    }
  }

  private final Threading threading;
  private final int size;
  private final CountDownLatch gate = new CountDownLatch(1);
  private final CountDownLatch ready;
  private final StartBarrier startBarrier;
  private final AtomicInteger awake = new AtomicInteger();
  private final AtomicInteger finished = new AtomicInteger();
  private final CompletableFuture<Moment> start = new CompletableFuture<>();
  private final CompletableFuture<Moment> end = new CompletableFuture<>();

  private TimedWorkers(Threading threading, int size) {
    this.threading = threading;
    this.size = size;
    ready = new CountDownLatch(size);
    startBarrier = new StartBarrier(threading, size);
  }

  /** Runs the task on {@code size} threads; returns the round's seconds, and cycles if known. */
  public static Map<Metric, Double> time(Threading threading, int size, Task task)
      throws InterruptedException {
    return new TimedWorkers(threading, size).time(task);
  }

  private Map<Metric, Double> time(Task task) throws InterruptedException {
    Thread.Builder builder =
        threading.kind() == ThreadKind.VIRTUAL ? Thread.ofVirtual() : Thread.ofPlatform().daemon();
    List<Thread> workers = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      int index = i;
      workers.add(builder.start(() -> work(index, task)));
    }
    ready.await();
    CpuMeter.workBegins();
    gate.countDown();
    Moment last;
    try {
      last = end.get();
      CpuMeter.workEnds();
    } catch (ExecutionException e) {
      throw WrongResult.from(e.getCause() == null ? e : e.getCause());
    }
    for (Thread worker : workers) {
      worker.join();
    }
    Moment first = start.join();
    Map<Metric, Double> round = new EnumMap<>(Metric.class);
    round.put(Metric.ROUND_SECONDS, (last.nanos() - first.nanos()) / 1e9);
    first
        .cycles()
        .ifPresent(
            from -> round.put(Metric.ROUND_CYCLES, (double) (last.cycles().orElseThrow() - from)));
    return round;
  }

  private void work(int index, Task task) {
    try {
      try {
        Pinning.pinWorker(index);
        task.prepare(index);
      } finally {
        ready.countDown();
      }
      gate.await();
      startBarrier.await();
      CpuMeter.workerStarts(index);
      startTogether();
      task.run(index);
      if (finished.incrementAndGet() == size) {
        end.complete(Moment.now());
      }
      CpuMeter.workerEnds();
    } catch (InterruptedException | RuntimeException | Error e) {
      end.completeExceptionally(e);
    }
  }

  /**
   * A latch wakes its waiters one after another, and a head start would pass for unfairness. So the
   * threads that can run at once wait for each other, awake.
   */
  private void startTogether() {
    int quorum = Math.min(size, threading.parallelism(StartBarrier.CPUS));
    if (awake.incrementAndGet() == quorum) {
      start.complete(Moment.now());
    }
    while (!start.isDone()) {
      Backoff.yieldNow();
    }
  }
}
