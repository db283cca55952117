package org.bankbench.bench.suites.banks;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.bankbench.bench.measure.fork.CpuMeter;
import org.bankbench.support.Backoff;

/**
 * The part of one turn in which every thread is at work, timed by one clock.
 *
 * <p>JMH's own score adds up rates that each thread takes over its own stretch of time. A thread
 * that waits for a core or for an unfair lock starts its stretch late, so the sum is too high.
 *
 * <p>Where there are auditors, the tellers first work alone for a part of the turn. That gives the
 * speed that they lose to the auditors, in the same JVM and the same state of the machine.
 */
final class Window {
  // The tellers are timed alone between these shares of the turn. Before that, their caches fill.
  private static final double ALONE_FROM = 0.1;
  private static final double ALONE_UNTIL = 0.35;

  /** How a thread lets time pass. */
  enum Idle {
    /** It keeps its own CPU. If it slept, the system would often wake it on a teller's. */
    SPIN,
    /** For a virtual thread, whose timed sleep may never end beside threads that keep yielding. */
    YIELD,
    PARK
  }

  /** What all threads have finished so far, and when. */
  record CallCounts(long operations, long audits, long nanos) {
    long calls() {
      return operations + audits;
    }

    double operationsPerSecondSince(CallCounts earlier) {
      return 1e9 * (operations - earlier.operations) / (nanos - earlier.nanos);
    }
  }

  private static final CallCounts NONE = new CallCounts(0, 0, 0);

  private final int threads;
  private final long lengthNanos;
  private final Supplier<CallCounts> meter;
  private final LongSupplier clock;
  private final AtomicInteger arrived = new AtomicInteger();
  private final AtomicBoolean open = new AtomicBoolean();

  /** Not a latch, whose waiters wake one another in a chain. */
  private final CompletableFuture<Boolean> allHere = new CompletableFuture<>();

  /** Completed when the time that counts has begun, which is later if there are auditors. */
  private final CompletableFuture<Boolean> counting;

  // Each is written by one worker at a time.
  private volatile long dueNanos;
  private volatile CallCounts opening = NONE;
  private volatile CallCounts closing = NONE;
  private volatile double operationsPerSecondAlone = Double.NaN;

  /** {@code clock} gives nanoseconds. With {@code audited}, one thread must admit the auditors. */
  Window(
      int threads,
      boolean audited,
      long lengthNanos,
      Supplier<CallCounts> meter,
      LongSupplier clock) {
    this.threads = threads;
    this.lengthNanos = lengthNanos;
    this.meter = meter;
    this.clock = clock;
    counting = audited ? new CompletableFuture<>() : allHere;
  }

  /**
   * The last thread to arrive opens the window. With {@code wait}, the others wait for that. JMH
   * lets threads in one by one, and each virtual one would queue behind all that were already at
   * work.
   */
  void arrive(boolean wait) {
    if (arrived.incrementAndGet() == threads) {
      CpuMeter.workBegins();
      opening = meter.get();
      dueNanos = opening.nanos + lengthNanos;
      open.set(true);
      allHere.complete(true);
    } else if (wait) {
      allHere.join();
    }
  }

  /** Times the tellers alone, and then opens the window anew. */
  void admitAuditors(Idle idle) {
    await(allHere, idle);
    long start = opening.nanos;
    waitUntil(start + (long) (ALONE_FROM * lengthNanos), idle);
    CallCounts alone = meter.get();
    waitUntil(alone.nanos + (long) ((ALONE_UNTIL - ALONE_FROM) * lengthNanos), idle);
    opening = meter.get();
    operationsPerSecondAlone = opening.operationsPerSecondSince(alone);
    dueNanos = opening.nanos + (long) ((1 - ALONE_UNTIL) * lengthNanos);
    counting.complete(true);
  }

  /** Waits until another thread has admitted the auditors. */
  void awaitAuditors(Idle idle) {
    await(counting, idle);
  }

  /** Sleeps until the window has been open for its length, and closes it. */
  void closeWhenDue() {
    counting.join();
    waitUntil(dueNanos, Idle.PARK);
    close();
  }

  /** Closes the window if it has been open for its length, and says whether it is closed. */
  boolean closeIfDue() {
    if (counting.isDone() && clock.getAsLong() - dueNanos >= 0) {
      close();
    }
    return counting.isDone() && !open.get();
  }

  /** Only the first call counts. */
  void close() {
    if (open.compareAndSet(true, false)) {
      closing = meter.get();
      CpuMeter.workEnds();
    }
  }

  double operationsPerSecond() {
    return closing.operationsPerSecondSince(opening);
  }

  double auditsPerSecond() {
    return 1e9 * (closing.audits - opening.audits) / (closing.nanos - opening.nanos);
  }

  /** Returns the tellers' speed before the auditors were admitted. */
  double operationsPerSecondAlone() {
    return operationsPerSecondAlone;
  }

  private static void await(CompletableFuture<Boolean> event, Idle idle) {
    while (idle == Idle.SPIN && !event.isDone()) {
      Thread.onSpinWait();
    }
    event.join();
  }

  private void waitUntil(long due, Idle idle) {
    for (long left = due - clock.getAsLong(); left > 0; left = due - clock.getAsLong()) {
      switch (idle) {
        case SPIN -> Thread.onSpinWait();
        case YIELD -> Backoff.yieldNow();
        case PARK -> LockSupport.parkNanos(left);
      }
    }
  }
}
