package org.bankbench.check.locks;

import static org.bankbench.check.locks.LockThread.NO_STOP;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.bankbench.check.harness.Violation;
import org.bankbench.check.harness.Watchdog;
import org.bankbench.check.locks.LockThread.SpinBudget;
import org.bankbench.check.model.Depth;
import org.bankbench.check.model.Rule;
import org.bankbench.check.progress.StoppingLoader;
import org.bankbench.toolkit.userlock.LockAdapter;

/**
 * Looks for lost wake-ups: an {@code unlock()} races with a {@code lock()}, one or both are stopped
 * at each of their steps in turn, and in the end every thread must get through.
 *
 * <p>The model checker cannot find these, since it lets any {@code park()} return for no reason.
 * Here threads really park. The lock must come from a {@link StoppingLoader}.
 */
final class WakeUpCheck {
  /** A waiter that has not parked after this long is taken never to park. */
  private static final Duration LONGEST_SPIN = Duration.ofMillis(200);

  private static final int CALIBRATIONS = 3;

  /**
   * One race.
   *
   * @param earlierWaiter whether another thread waits already
   * @param waiterFirst whether the {@code lock()} begins before the {@code unlock()}
   * @param firstStop the step at which the call that begins first is stopped
   * @param secondStop the same for the other call
   */
  private record Race(boolean earlierWaiter, boolean waiterFirst, int firstStop, int secondStop) {}

  /** Which of a race's two calls got as far as its stop. */
  private record Stops(boolean first, boolean second) {}

  private final LockContext context;
  private final Supplier<LockAdapter> locks;
  private final AtomicLong races = new AtomicLong();
  private final BlockingQueue<FutureTask<Boolean>> ended = new LinkedBlockingQueue<>();

  // Of the current race, for its failure.
  private final List<LockThread> threads = new CopyOnWriteArrayList<>();
  private final List<Supplier<String>> events = new CopyOnWriteArrayList<>();

  private SpinBudget budget = new SpinBudget(0, 0);

  private WakeUpCheck(LockContext context, Supplier<LockAdapter> locks) {
    this.context = context;
    this.locks = locks;
  }

  static void run(LockContext context) throws InterruptedException, ExecutionException {
    WakeUpCheck check = new WakeUpCheck(context, context.locks());
    new Watchdog().run("checker", check::allRaces, check.races::get, check::stuck);
  }

  private void allRaces() throws InterruptedException {
    learnSpinBudget();
    // Single stops come first, since their counterexamples are the easiest to read.
    int stops = stopAtEachStep(false);
    if (stops == 0) {
      context.note("no thread could be stopped, as the lock is all in the JDK");
    } else if (context.job().depth() != Depth.QUICK) {
      stopAtEachStep(true);
    }
  }

  private int stopAtEachStep(boolean both) throws InterruptedException {
    int stops = 0;
    for (boolean earlierWaiter : List.of(false, true)) {
      for (boolean waiterFirst : List.of(true, false)) {
        for (int step = 1; stopAt(earlierWaiter, waiterFirst, step, both); step++) {
          stops++;
        }
      }
    }
    return stops;
  }

  /** Returns false if the first call has no such step. */
  private boolean stopAt(boolean earlierWaiter, boolean waiterFirst, int step, boolean both)
      throws InterruptedException {
    int secondStop = both ? 1 : NO_STOP;
    Stops reached;
    do {
      if (context.outOfTime()) {
        return false;
      }
      context.count("races", 1);
      reached = runRace(new Race(earlierWaiter, waiterFirst, step, secondStop++));
    } while (both && reached.first() && reached.second());
    return reached.first();
  }

  /** Watches the first and the second waiter behind a holder. It also loads the lock's classes. */
  private void learnSpinBudget() throws InterruptedException {
    long mostVisits = 0;
    long leastNanos = Long.MAX_VALUE;
    for (int round = 0; round < CALIBRATIONS; round++) {
      LockAdapter lock = newLock();
      LockThread holder = addHolder(lock, NO_STOP);
      long nanos = 0;
      for (int waiters = 0; waiters < 2; waiters++) {
        long start = System.nanoTime();
        LockThread waiter = addWaiter(lock, NO_STOP);
        waiter.settle(new SpinBudget(0, LONGEST_SPIN.toNanos()));
        record(waiter, "lock()");
        if (waiter.isAsleep()) {
          mostVisits = Math.max(mostVisits, waiter.loopVisits());
          nanos = Math.max(nanos, System.nanoTime() - start);
        }
      }
      events.add(() -> holder.name() + ": unlock()");
      holder.unlock();
      awaitAll();
      leastNanos = Math.min(leastNanos, nanos);
      if (nanos == 0) {
        break;
      }
    }
    budget = new SpinBudget(mostVisits, 2 * leastNanos);
  }

  private Stops runRace(Race race) throws InterruptedException {
    LockAdapter lock = newLock();
    LockThread holder = addHolder(lock, race.waiterFirst() ? race.secondStop() : race.firstStop());
    if (race.earlierWaiter()) {
      arrive(lock, NO_STOP);
    }
    LockThread first = race.waiterFirst() ? arrive(lock, race.firstStop()) : release(holder);
    LockThread second = race.waiterFirst() ? release(holder) : arrive(lock, race.secondStop());
    Stops reached = new Stops(first.isStopped(), second.isStopped());
    goOn(first);
    goOn(second);
    awaitAll();
    return reached;
  }

  private LockAdapter newLock() {
    threads.clear();
    events.clear();
    events.add(() -> "a new lock");
    return locks.get();
  }

  private LockThread addHolder(LockAdapter lock, int stop) {
    events.add(() -> "thread 1: lock()");
    threads.add(LockThread.holder("thread 1", lock, stop, ended));
    return threads.getLast();
  }

  private LockThread addWaiter(LockAdapter lock, int stop) {
    threads.add(LockThread.waiter("thread " + (threads.size() + 1), lock, stop, ended));
    return threads.getLast();
  }

  private LockThread arrive(LockAdapter lock, int stop) {
    LockThread waiter = addWaiter(lock, stop);
    waiter.settle(budget);
    record(waiter, "lock()");
    return waiter;
  }

  private LockThread release(LockThread holder) {
    holder.unlock();
    holder.settle(budget);
    record(holder, "unlock()");
    return holder;
  }

  private void goOn(LockThread thread) {
    boolean wasStopped = thread.isStopped();
    thread.resume();
    if (wasStopped) {
      thread.settle(budget);
      record(thread, "goes on, and");
    }
  }

  /** The place is looked up only for a failure. */
  private void record(LockThread thread, String call) {
    String start = thread.name() + ": " + call;
    if (thread.isStopped()) {
      events.add(() -> start + " is stopped at " + thread.place());
    } else {
      String outcome = thread.hasEnded() ? " finishes" : thread.isAsleep() ? " sleeps" : " spins";
      events.add(() -> start + outcome);
    }
  }

  private void awaitAll() throws InterruptedException {
    for (int left = threads.size(); left > 0; left--) {
      try {
        ended.take().get();
      } catch (ExecutionException e) {
        throw Violation.ofThrown(e, calls());
      }
    }
    races.incrementAndGet();
  }

  private Violation stuck(String stacks) {
    return threads.stream()
        .skip(1)
        .filter(waiter -> threads.getFirst().hasEnded() && waiter.isAsleep())
        .findFirst()
        .map(
            waiter ->
                new Violation(
                    Rule.NO_LOST_WAKE_UP,
                    waiter.name() + " sleeps for ever, though thread 1 has unlocked",
                    calls(),
                    stacks))
        .orElseGet(
            () -> new Violation(Rule.NO_DEADLOCK, "these calls never finish", calls(), stacks));
  }

  private List<String> calls() {
    return events.stream().map(Supplier::get).toList();
  }
}
