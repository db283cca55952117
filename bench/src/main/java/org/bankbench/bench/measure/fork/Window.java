package org.bankbench.bench.measure.fork;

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
  private final AtomicInteger left = new AtomicInteger();

  // Each is written by one worker, and read after all workers have ended the iteration.
  private volatile Reading opening = new Reading(0, 0);
  private volatile Reading closing = new Reading(0, 0);

  /** {@code operations} counts for all threads together; {@code clock} gives nanoseconds. */
  Window(int threads, LongSupplier operations, LongSupplier clock) {
    this.threads = threads;
    this.operations = operations;
    this.clock = clock;
  }

  /** The last thread to arrive opens the window. */
  void arrive() {
    if (arrived.incrementAndGet() % threads == 0) {
      opening = read();
    }
  }

  /** The first thread to leave closes it. */
  void leave() {
    if (left.getAndIncrement() % threads == 0) {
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
