package org.bankbench.course.probe;

import static org.bankbench.course.probe.SimulatedHardware.STARTED;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.bankbench.check.harness.JobContext;
import org.bankbench.check.harness.Violation;
import org.bankbench.check.harness.Watchdog;
import org.bankbench.check.locks.WatchedThread;
import org.bankbench.check.model.Rule;

/** Walks an elided lock through its protocol on simulated hardware, so that it needs no RTM. */
final class ElisionProbe {
  /** The status bits "conflict" and "retry may help". */
  private static final int CONFLICT = 0b110;

  private static final int MOST_ATTEMPTS = 1_000;

  private interface Steps {
    void run(SimulatedHardware hardware, StudentLock lock) throws Exception;
  }

  /** The steps of the running script, to be shown if it fails. */
  private volatile List<String> calls = List.of();

  void run(JobContext context) throws InterruptedException, ExecutionException {
    context.note("elision, on simulated hardware");
    runScript(
        context, this::givesUp, "every begin() reports a conflict", "thread 1: lock(); unlock()");
    runScript(
        context,
        this::sectionsOverlap,
        "every begin() starts a transaction",
        "thread 1: lock()",
        "thread 2: lock(); unlock()",
        "thread 1: unlock()");
    runScript(
        context,
        this::triesAgain,
        "the first begin() reports a conflict, the next starts a transaction",
        "thread 1: lock(); unlock()");
    runScript(
        context,
        this::watchesTheFallback,
        "thread 2: lock() gets as far as begin()",
        "thread 1: lock() meets only aborts, and takes the fallback lock",
        "thread 2: begin() starts a transaction");
  }

  private void runScript(JobContext context, Steps steps, String... description)
      throws InterruptedException, ExecutionException {
    calls = List.of(description);
    SimulatedHardware hardware = new SimulatedHardware();
    context.count("scripts", 1);
    new Watchdog()
        .run(
            "thread 1",
            () -> steps.run(hardware, hardware.newLock()),
            () -> 0,
            stacks -> new Violation(Rule.ELISION, "these calls never finish", calls, stacks));
  }

  private void givesUp(SimulatedHardware hardware, StudentLock lock) {
    AtomicInteger attempts = new AtomicInteger();
    hardware.onBegin(
        () -> {
          expect(attempts.incrementAndGet() <= MOST_ATTEMPTS, "lock() never takes the fallback");
          return CONFLICT;
        });
    lock.lock();
    lock.unlock();
  }

  private void sectionsOverlap(SimulatedHardware hardware, StudentLock lock) {
    elide(hardware, lock, () -> onAnotherThread("thread 2", () -> elide(hardware, lock, () -> {})));
  }

  private void triesAgain(SimulatedHardware hardware, StudentLock lock) {
    AtomicBoolean tried = new AtomicBoolean();
    hardware.onBegin(() -> tried.getAndSet(true) ? STARTED : CONFLICT);
    elide(hardware, lock, () -> {});
  }

  /** A look at the lock before the transaction is not enough: it may be taken in between. */
  private void watchesTheFallback(SimulatedHardware hardware, StudentLock lock)
      throws InterruptedException {
    CountDownLatch begun = new CountDownLatch(1);
    hardware.onBegin(
        () -> {
          hardware.onBegin(() -> CONFLICT);
          onAnotherThread("thread 1", lock::lock);
          begun.countDown();
          return STARTED;
        });
    AtomicBoolean entered = new AtomicBoolean();
    WatchedThread second =
        new WatchedThread(
            "thread 2",
            () -> {
              lock.lock();
              entered.set(true);
            });
    begun.await();
    second.settle();
    expect(!entered.get(), "lock() let thread 2 in while thread 1 held the fallback lock");
  }

  /** Runs a section that nothing keeps from being a transaction. */
  private void elide(SimulatedHardware hardware, StudentLock lock, Runnable section) {
    try {
      lock.lock();
      expect(hardware.isOpen(), "lock() returned outside a transaction");
      section.run();
      lock.unlock();
      expect(!hardware.isOpen(), "unlock() left the transaction open");
    } catch (SimulatedHardware.Aborted e) {
      expect(false, "a transaction was aborted, though no thread had taken the fallback");
    }
  }

  private static void onAnotherThread(String name, Runnable work) {
    CompletableFuture.runAsync(work, Thread.ofPlatform().daemon().name(name)::start).join();
  }

  private void expect(boolean holds, String problem) {
    if (!holds) {
      throw new Violation(Rule.ELISION, problem, calls, "");
    }
  }
}
