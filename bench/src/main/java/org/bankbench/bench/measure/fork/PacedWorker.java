package org.bankbench.bench.measure.fork;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.PackedHistogram;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.TimedTurn;
import org.bankbench.support.Backoff;
import org.bankbench.support.Padded;
import org.bankbench.support.Spin;

/**
 * One worker's part of a turn in which every call is timed.
 *
 * <p>Calls are due at times that do not depend on the subject, and a latency runs from then. So a
 * pause counts against every call that queues behind it, and not just the one that met it (Gil
 * Tene's "coordinated omission"). Each worker has a queue of its own, as in wrk2: a shared one
 * would be a point of contention that is not the subject's.
 */
public final class PacedWorker extends Padded {
  private static final long LONGEST_NANOS = TimeUnit.HOURS.toNanos(1);

  /** With more workers, histograms take room only for the values that occur. */
  private static final int MANY_WORKERS = 256;

  /** A queue is served for one such part of the turn, after its end. */
  private static final int PARTS_FOR_OVERTIME = 4;

  private static final int CALLS_BETWEEN_YIELDS = 256;
  private static final int CLOCK_READINGS = 200;

  private final CallStream.Caller caller;
  private final boolean floor;
  private final long length;

  /** 0 at full speed. */
  private final double meanGap;

  private final boolean spins;
  private final boolean virtual = Thread.currentThread().isVirtual();
  private final Histogram[] latencies;
  private final long[] busy;
  private final long clockNanos = clockNanos();

  /** The same for all workers of a turn, or one that is late would owe no calls meanwhile. */
  private long start;

  // Times from the start.
  private double due;
  private long now;
  private long lastIdle;
  private long stop;

  private boolean overtime;
  private boolean behind;
  private int calls;

  private PacedWorker(Point point, Offer offer, CallStream.Caller caller) {
    this.caller = caller;
    floor = offer.floor();
    length = offer.nanos();
    meanGap =
        offer.perSecond() == TimedTurn.FULL_SPEED ? 0 : 1e9 * point.threads() / offer.perSecond();
    spins = new StartBarrier(point.threading(), point.workers()).givesEachACpu();
    latencies = new Histogram[point.workload().kinds().size()];
    Arrays.setAll(
        latencies,
        _ ->
            point.threads() > MANY_WORKERS
                ? new PackedHistogram(LONGEST_NANOS, TimedTurn.DIGITS)
                : new Histogram(LONGEST_NANOS, TimedTurn.DIGITS));
    // The spare words keep two workers' sums out of one cache line.
    busy = new long[latencies.length + 16];
    stop = length;
  }

  /** Runs a turn on fresh threads, with any auditors beside them, and verifies it. */
  public static TimedTurn turn(Point point, CallStream calls, Offer offer)
      throws InterruptedException {
    PacedWorker[] workers = new PacedWorker[point.threads()];
    CompletableFuture<Long> start = new CompletableFuture<>();
    TimedWorkers.time(
        point.threading(),
        point.workers(),
        new TimedWorkers.Task() {
          @Override
          public void prepare(int index) {
            if (index < workers.length) {
              workers[index] = new PacedWorker(point, offer, calls.callerOf(index, offer.seed()));
            }
          }

          @Override
          public void run(int index) {
            start.complete(System.nanoTime());
            if (index < workers.length) {
              workers[index].work(start.join());
            } else {
              audit(offer.floor() ? Thread::onSpinWait : calls.callOf(index), offer.nanos());
            }
          }
        });
    if (!offer.floor()) {
      var _ = calls.finish();
    }
    return sum(List.of(workers), point.workload().kinds(), offer);
  }

  private static void audit(Runnable once, long nanos) {
    for (long end = Spin.deadlineIn(nanos); !Spin.hasPassed(end); ) {
      once.run();
      if (Thread.currentThread().isVirtual()) {
        Backoff.yieldNow();
      }
    }
  }

  /** The loop is bare, so that nothing of note is compiled anew when it ends. */
  private void work(long startNanos) {
    start = startNanos;
    while (awaitNext()) {
      call();
    }
  }

  private boolean awaitNext() {
    if (meanGap == 0) {
      due = (double) now;
      return now < length;
    }
    due += meanGap * caller.gap().getAsDouble();
    if (now < due) {
      lastIdle = (long) due;
      while (now < due && due < length) {
        if (!spins) {
          LockSupport.parkNanos((long) due - now);
        }
        now = System.nanoTime() - start;
      }
    }
    if (now >= stop && due < length) {
      // A queue that a pause has left is served, or its calls would be omitted after all.
      behind = overtime || lastIdle < length / 2;
      if (overtime) {
        return false;
      }
      overtime = true;
      stop = now + length / PARTS_FOR_OVERTIME;
    }
    return due < length;
  }

  private void call() {
    int kind = floor ? 0 : caller.call().getAsInt();
    long end = System.nanoTime() - start;
    latencies[kind].recordValue(Math.min(end - (long) due, LONGEST_NANOS));
    busy[kind] += end - now - clockNanos;
    now = end;
    if (virtual && ++calls % CALLS_BETWEEN_YIELDS == 0) {
      Backoff.yieldNow();
      now = System.nanoTime() - start;
    }
  }

  /** Returns what a reading costs. It is no part of an operation's share of the time. */
  private static long clockNanos() {
    long least = Long.MAX_VALUE;
    for (int reading = 0; reading < CLOCK_READINGS; reading++) {
      least = Math.min(least, -System.nanoTime() + System.nanoTime());
    }
    return least;
  }

  private static TimedTurn sum(List<PacedWorker> workers, List<String> kinds, Offer offer) {
    List<TimedTurn.Calls> calls = new ArrayList<>();
    for (int kind = 0; kind < kinds.size(); kind++) {
      Histogram all = new Histogram(TimedTurn.DIGITS);
      double busy = 0;
      for (PacedWorker worker : workers) {
        all.add(worker.latencies[kind]);
        busy += (double) worker.busy[kind];
      }
      if (all.getTotalCount() > 0) {
        calls.add(TimedTurn.Calls.of(kinds.get(kind), Math.max(0, busy), all));
      }
    }
    long last = workers.stream().mapToLong(one -> one.now).max().orElseThrow();
    double made = calls.stream().mapToDouble(some -> (double) some.count()).sum();
    return new TimedTurn(
        offer.perSecond(),
        1e9 * made / (double) Math.max(offer.nanos(), last),
        workers.stream().anyMatch(one -> one.behind),
        offer.floor(),
        calls);
  }
}
