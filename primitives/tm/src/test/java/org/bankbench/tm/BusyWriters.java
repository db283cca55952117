package org.bankbench.tm;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.bankbench.support.Backoff;

/** Two threads that keep moving units between cells, which leaves the sum as it is. */
final class BusyWriters implements AutoCloseable {
  private final List<CompletableFuture<Void>> running = new ArrayList<>();
  private final AtomicLong batches = new AtomicLong();
  private volatile boolean closed;

  BusyWriters(TransactionalMemory memory, LongCell[] cells) {
    for (int seed = 0; seed < 2; seed++) {
      var random = new SplittableRandom(seed);
      Runnable writing =
          () -> {
            for (; !closed; batches.incrementAndGet()) {
              for (int i = 0; i < 100; i++) {
                LongCell from = cells[random.nextInt(cells.length)];
                memory.atomicLong(from, cells[random.nextInt(cells.length)], 1, BusyWriters::move);
              }
            }
          };
      running.add(
          CompletableFuture.runAsync(writing, task -> Thread.ofPlatform().daemon().start(task)));
    }
  }

  static long move(Transaction tx, LongCell from, LongCell to, long units) {
    tx.set(from, tx.get(from) - units);
    tx.set(to, tx.get(to) + units);
    return units;
  }

  /** Returns once the writers have committed some more, or one has failed. */
  void awaitProgress() {
    long goal = batches.get() + 3;
    while (batches.get() < goal && running.stream().noneMatch(CompletableFuture::isDone)) {
      Backoff.yieldNow();
    }
  }

  @Override
  public void close() {
    closed = true;
    running.forEach(CompletableFuture::join);
  }
}
