package org.bankbench.tm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.bankbench.rtm.Rtm;
import org.bankbench.support.Backoff;

/** Steers a body onto one of the engine's paths, and puts other commits in its way. */
final class AttemptPaths {
  /** Called in a body, these leave it alone, keep it out of hardware, and make it run alone. */
  static final List<Consumer<Transaction>> ALL =
      List.of(_ -> {}, _ -> leaveHardware(), AttemptPaths::runAlone);

  private AttemptPaths() {}

  /** Makes a hardware attempt give up for a stated cause, so the next is an optimistic one. */
  static void leaveHardware() {
    Rtm.abort(7);
  }

  /** Restarts the body until it runs alone. */
  static void runAlone(Transaction tx) {
    leaveHardware();
    if (!isAlone(tx)) {
      throw tx.restartSerially();
    }
  }

  /** Fails the first attempt. A read-only transaction under TL2 then reads through a view. */
  static void failOnce(Transaction tx) {
    leaveHardware();
    if (!tx.hasFailed()) {
      tx.close();
    }
  }

  static boolean isAlone(Transaction tx) {
    return tx.kind == Transaction.SERIAL
        || (tx instanceof NorecTransaction norec && norec.lockedClock != 0);
  }

  /** Runs something on another thread and waits for it. */
  static void elsewhere(Runnable action) {
    CompletableFuture.runAsync(action, task -> Thread.ofPlatform().daemon().start(task)).join();
  }

  /** Starts something on another thread. */
  static <T> Background<T> inBackground(Thread.Builder threads, Callable<T> work) {
    var result = new FutureTask<>(work);
    return new Background<>(threads.start(result), result);
  }

  static <T> Background<T> inBackground(Callable<T> work) {
    return inBackground(Thread.ofPlatform().daemon(), work);
  }

  /** Waits for a condition. The test's time limit ends a wait that would not. */
  static void await(BooleanSupplier condition) {
    for (int round = 0; !condition.getAsBoolean(); round = Backoff.pause(round)) {
      assertThat(Thread.currentThread().isInterrupted()).as("out of time").isFalse();
    }
  }

  record Background<T>(Thread thread, Future<T> result) {
    T get() throws Exception {
      return result.get();
    }

    /** Returns once the thread is parked in {@code retry}. */
    Background<T> awaitRetry() {
      await(() -> LockSupport.getBlocker(thread) instanceof RetryWaiter || result.isDone());
      assertThat(result).isNotDone();
      return this;
    }

    /** Returns once the thread sleeps between two polls. */
    Background<T> awaitSleep() {
      await(() -> thread.getState() == Thread.State.TIMED_WAITING);
      return this;
    }

    /** Returns once the thread is parked in the serial lock's queue. */
    Background<T> awaitQueued() {
      await(() -> LockSupport.getBlocker(thread) instanceof AbstractQueuedSynchronizer);
      return this;
    }
  }

  /** Has a rival commit in the middle of the first optimistic attempt that gets to it. */
  static final class Rival {
    private final Runnable action;
    private boolean done;

    Rival(Runnable action) {
      this.action = action;
    }

    void interfere(Transaction tx) {
      leaveHardware();
      if (!done && !isAlone(tx)) {
        done = true;
        elsewhere(action);
      }
    }

    /** A hybrid may rehearse, alone, in place of the optimistic attempt; then try again. */
    boolean hasInterfered() {
      return done;
    }
  }
}
