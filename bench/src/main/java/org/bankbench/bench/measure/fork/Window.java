package org.bankbench.bench.measure.fork;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;

/**
 * The part of an iteration in which every thread is at work, timed by one clock.
 *
 * <p>JMH's own score adds up rates that each thread takes over its own stretch of time. A thread
 * that waits for a core or for an unfair lock starts its stretch late, so the sum is too high.
 */
final class Window {
  private record Reading(long operations, long nanos) {}

  private final int threads;
  private final LongSupplier operations;
  private final LongSupplier clock;
  private final AtomicInteger arrived = new AtomicInteger();
  private final AtomicBoolean open = new AtomicBoolean();

  /** Not a latch, whose waiters wake one another in a chain. */
  private volatile CompletableFuture<Boolean> nextOpening = new CompletableFuture<>();

  // Each is written by one worker, and read after all workers have ended the iteration.
  private volatile Reading opening = new Reading(0, 0);
  private volatile Reading closing = new Reading(0, 0);

  /** {@code operations} counts for all threads together; {@code clock} gives nanoseconds. */
  Window(int threads, LongSupplier operations, LongSupplier clock) {
    this.threads = threads;
    this.operations = operations;
    this.clock = clock;
  }

  /**
   * The last thread to arrive opens the window. With {@code wait}, the others wait for that. JMH
   * lets threads in one by one, and each virtual one would queue behind all that were already at
   * work.
   */
  void arrive(boolean wait) {
    CompletableFuture<Boolean> allHere = nextOpening;
    if (arrived.incrementAndGet() % threads == 0) {
      opening = read();
      open.set(true);
      nextOpening = new CompletableFuture<>();
      allHere.complete(true);
    } else if (wait) {
      allHere.join();
    }
  }

  /** Only the first call in an iteration counts. */
  void close() {
    if (open.compareAndSet(true, false)) {
      closing = read();
    }
  }

  double operationsPerSecond() {
    return 1e9 * (closing.operations - opening.operations) / (closing.nanos - opening.nanos);
  }

  private Reading read() {
    return new Reading(operations.getAsLong(), clock.getAsLong());
  }
}
