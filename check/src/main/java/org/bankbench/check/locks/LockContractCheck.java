package org.bankbench.check.locks;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.bankbench.check.harness.Violation;
import org.bankbench.check.harness.Watchdog;
import org.bankbench.check.model.Rule;
import org.bankbench.toolkit.userlock.LockAdapter;
import org.jspecify.annotations.Nullable;

/**
 * A lock with no race in play: threads come one at a time, each once the one before it waits. They
 * must stay out while the lock is held, and all get in once it is free.
 */
final class LockContractCheck {
  private static final int UNCONTENDED_ENTRIES = 3;
  private static final int MOST_WAITERS = 3;

  private final LockContext context;
  private final AtomicLong entries = new AtomicLong();

  /** What has been done to the current lock, for a failure. */
  private final List<String> calls = new CopyOnWriteArrayList<>();

  private final List<WatchedThread> waiters = new CopyOnWriteArrayList<>();

  /** The first fault, if one was seen while thread 1 held the lock. */
  private volatile @Nullable Violation found;

  private LockContractCheck(LockContext context) {
    this.context = context;
  }

  static void run(LockContext context) throws InterruptedException, ExecutionException {
    LockContractCheck check = new LockContractCheck(context);
    try {
      new Watchdog().run("thread 1", check::allSteps, check.entries::get, check::stuck);
    } catch (ExecutionException e) {
      throw Objects.requireNonNullElseGet(check.found, () -> check.crashed(e));
    } finally {
      context.count("acquisitions", check.entries.get());
    }
  }

  private void allSteps() throws Exception {
    Supplier<LockAdapter> locks = context.locks();
    LockAdapter lock = newLock(locks);
    for (int entry = 0; entry < UNCONTENDED_ENTRIES; entry++) {
      passThrough(lock);
    }
    for (int count = 1; count <= MOST_WAITERS; count++) {
      contend(newLock(locks), count);
    }
  }

  private LockAdapter newLock(Supplier<LockAdapter> locks) {
    waiters.clear();
    calls.clear();
    calls.add("a new lock");
    return locks.get();
  }

  private void passThrough(LockAdapter lock) {
    calls.add("thread 1: lock(); unlock()");
    lock.runLocked(entries::incrementAndGet);
  }

  private void contend(LockAdapter lock, int count)
      throws InterruptedException, ExecutionException {
    calls.add("thread 1: lock()");
    lock.runLocked(
        () -> {
          long before = entries.incrementAndGet();
          for (int number = 2; number <= count + 1; number++) {
            addWaiter(lock, "thread " + number, before);
          }
          calls.add("thread 1: unlock()");
        });
    for (WatchedThread waiter : waiters) {
      waiter.join();
    }
    passThrough(lock);
  }

  private void addWaiter(LockAdapter lock, String name, long entriesBefore) {
    calls.add(name + ": lock(); unlock()");
    WatchedThread waiter = new WatchedThread(name, () -> lock.runLocked(entries::incrementAndGet));
    waiters.add(waiter);
    waiter.settle();
    requireWaiting(waiter, name, entriesBefore);
    if (waiter.parksSoon()) {
      calls.add(name + ": park() returns for no reason, as it may");
      waiter.wakeSpuriously();
    }
    requireWaiting(waiter, name, entriesBefore);
  }

  /**
   * Throws from inside thread 1's critical section. The violation is also kept, since the {@code
   * unlock()} that follows may hang or throw.
   */
  private void requireWaiting(WatchedThread waiter, String name, long entriesBefore) {
    if (waiter.thrown().isPresent()) {
      throw fail(crashed(waiter.thrown().get()));
    }
    if (entries.get() != entriesBefore) {
      String problem = name + " got the lock while thread 1 held it";
      throw fail(new Violation(Rule.MUTUAL_EXCLUSION, problem, calls, ""));
    }
  }

  private Violation fail(Violation violation) {
    found = violation;
    return violation;
  }

  /** A thread that has thrown may have left the others waiting, and is then the cause. */
  private Violation stuck(String stacks) {
    Violation first = found;
    if (first != null) {
      return first;
    }
    for (WatchedThread waiter : waiters) {
      if (waiter.thrown().isPresent()) {
        return crashed(waiter.thrown().get());
      }
    }
    return waiters.stream().anyMatch(WatchedThread::isParked)
        ? new Violation(Rule.NO_LOST_WAKE_UP, "a waiter sleeps on after unlock()", calls, stacks)
        : new Violation(Rule.NO_DEADLOCK, "these calls never finish", calls, stacks);
  }

  private Violation crashed(Throwable thrown) {
    return Violation.ofThrown(thrown, calls);
  }
}
