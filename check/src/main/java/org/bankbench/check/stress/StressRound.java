package org.bankbench.check.stress;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletionService;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.atomic.AtomicLongArray;
import org.bankbench.check.harness.Violation;
import org.bankbench.check.harness.Watchdog;
import org.bankbench.check.stress.StressWorkload.Client;

/**
 * Runs one workload on one set of threads for a while. A round ends after a time and not after a
 * number of calls, because a fair spin lock with more threads than cores is right but may take a
 * time slice for each call.
 */
public final class StressRound {
  private static final int FEWEST_STEPS = 20;
  private static final int MOST_STEPS = 1_000_000;
  private static final int STEPS_PER_YIELD = 32;

  /** Keeps the threads' counters on separate cache lines. */
  private static final int STRIDE = 16;

  private final Thread.Builder kind;
  private final int threads;
  private final Watchdog watchdog;
  private final CountDownLatch ready;

  /**
   * Each thread writes its own. Opaque, since a fence here could hide a missing one in the bank.
   */
  private final AtomicLongArray calls;

  public StressRound(Thread.Builder kind, int threads, Watchdog watchdog) {
    this.kind = kind;
    this.threads = threads;
    this.watchdog = watchdog;
    ready = new CountDownLatch(threads);
    calls = new AtomicLongArray(threads * STRIDE);
  }

  public long calls() {
    long sum = 0;
    for (int thread = 0; thread < threads; thread++) {
      sum += calls.getOpaque(thread * STRIDE);
    }
    return sum;
  }

  public void run(StressWorkload workload, Duration length, SplittableRandom seeds)
      throws InterruptedException {
    CompletionService<Boolean> ends =
        new ExecutorCompletionService<>(task -> watchdog.include(kind.start(task)));
    List<Client> clients = new ArrayList<>();
    for (int thread = 0; thread < threads; thread++) {
      clients.add(workload.newClient());
    }
    for (int thread = 0; thread < threads; thread++) {
      int self = thread;
      SplittableRandom random = seeds.split();
      var _ = ends.submit(() -> drive(self, clients.get(self), random, length));
    }
    try {
      for (int thread = 0; thread < threads; thread++) {
        ends.take().get();
      }
    } catch (ExecutionException e) {
      throw Violation.ofThrown(e, workload.describe());
    }
    workload.verify();
  }

  @SuppressWarnings("ThreadPriorityCheck") // Virtual threads are never preempted; they must yield.
  private boolean drive(int self, Client client, SplittableRandom random, Duration length)
      throws InterruptedException {
    ready.countDown();
    ready.await();
    long end = System.nanoTime() + length.toNanos();
    long made = 0;
    for (int step = 1; step <= MOST_STEPS; step++) {
      made += client.step(random);
      calls.setOpaque(self * STRIDE, made);
      if (step % FEWEST_STEPS == 0 && System.nanoTime() - end > 0) {
        break;
      }
      if (step % STEPS_PER_YIELD == 0 && Thread.currentThread().isVirtual()) {
        Thread.yield();
      }
    }
    return true;
  }
}
