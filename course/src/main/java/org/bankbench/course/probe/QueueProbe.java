package org.bankbench.course.probe;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import org.bankbench.check.harness.JobContext;
import org.bankbench.check.harness.Violation;
import org.bankbench.check.harness.Watchdog;
import org.bankbench.check.locks.WatchedThread;
import org.bankbench.check.model.Rule;
import org.bankbench.toolkit.userlock.LockAdapter;

/**
 * First come, first served. Threads line up one by one behind a holder, who then unlocks and at
 * once locks again. An unfair lock would have to pick the one right order of 120 in every round.
 */
public final class QueueProbe {
  /** The class that the student writes. */
  public static final String LOCK_CLASS = "assignment.QueueLock";

  private static final int ROUNDS = 5;
  private static final List<Integer> RIGHT_ORDER = List.of(2, 3, 4, 5, 1);
  private static final List<String> CALLS =
      List.of(
          "thread 1: lock()",
          "threads 2, 3, 4 and 5, each once the one before it waits: lock(); unlock()",
          "thread 1: unlock(); lock(); unlock()");

  private final AtomicLong steps = new AtomicLong();

  void run(JobContext context) throws InterruptedException, ExecutionException {
    context.note("first come, first served");
    new Watchdog()
        .run(
            "thread 1",
            () -> rounds(context),
            steps::get,
            stacks -> new Violation(Rule.NO_DEADLOCK, "these calls never finish", CALLS, stacks));
  }

  private void rounds(JobContext context)
      throws ReflectiveOperationException, InterruptedException, ExecutionException {
    LockAdapter lock = LockAdapter.factory(Class.forName(LOCK_CLASS)).get();
    // The first round only loads and links code, which could be mistaken for waiting.
    orderOfEntry(lock);
    for (int round = 0; round < ROUNDS; round++) {
      List<Integer> order = orderOfEntry(lock);
      context.count("rounds", 1);
      if (!order.equals(RIGHT_ORDER)) {
        throw violation("the threads came as " + RIGHT_ORDER + ", but got the lock as " + order);
      }
    }
  }

  private List<Integer> orderOfEntry(LockAdapter lock)
      throws InterruptedException, ExecutionException {
    Queue<Integer> order = new ConcurrentLinkedQueue<>();
    List<WatchedThread> waiters = new ArrayList<>();
    lock.runLocked(() -> lineUp(lock, waiters, order));
    passThrough(lock, 1, order);
    for (WatchedThread waiter : waiters) {
      waiter.join();
    }
    return List.copyOf(order);
  }

  private void lineUp(LockAdapter lock, List<WatchedThread> waiters, Queue<Integer> order) {
    for (int number : RIGHT_ORDER.subList(0, RIGHT_ORDER.size() - 1)) {
      waiters.add(new WatchedThread("thread " + number, () -> passThrough(lock, number, order)));
      waiters.getLast().settle();
      steps.incrementAndGet();
    }
    if (!order.isEmpty()) {
      throw violation("thread " + order.peek() + " got the lock while thread 1 held it");
    }
  }

  private void passThrough(LockAdapter lock, int number, Queue<Integer> order) {
    lock.runLocked(() -> order.add(number));
    steps.incrementAndGet();
  }

  private static Violation violation(String problem) {
    return new Violation(Rule.QUEUE_ORDER, problem, CALLS, "");
  }
}
