package org.bankbench.coarse;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CombinerTest {
  private static final Set<Thread.State> ASLEEP =
      Set.of(Thread.State.WAITING, Thread.State.TIMED_WAITING);

  private final Combiner combiner = new Combiner();

  @Test
  void theHolderServesEveryWaiterAndEachGetsItsOwnOutcome() throws Exception {
    var failure = new InternalError();
    Supplier<Thread> failing =
        () -> {
          throw failure;
        };
    List<Future<Thread>> calls = new ArrayList<>();
    combiner.call(
        () ->
            calls.addAll(
                List.of(
                    waitingCall(Thread::currentThread),
                    waitingCall(failing),
                    waitingCall(Thread::currentThread))));
    assertThat(calls.get(0).get(30, SECONDS)).isSameAs(Thread.currentThread());
    assertThatThrownBy(() -> calls.get(1).get(30, SECONDS)).cause().isSameAs(failure);
    assertThat(calls.get(2).get(30, SECONDS)).isSameAs(Thread.currentThread());
  }

  /** A waiter that slept for a set time could oversleep, and one with an interrupt could spin. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyTheFirstWaiterPollsAndTheOthersSleepUntilWoken(boolean interrupted) throws Exception {
    var second =
        new FutureTask<>(
            () -> {
              if (interrupted) {
                Thread.currentThread().interrupt();
              }
              combiner.call(() -> true);
              return Thread.interrupted();
            });
    combiner.call(
        () -> {
          assertThat(waitingCall(Thread::currentThread)).isNotDone();
          Thread caller = Thread.ofPlatform().daemon().start(second);
          while (caller.getState() != Thread.State.WAITING || caller.isInterrupted()) {
            Thread.onSpinWait();
          }
          return true;
        });
    assertThat(second.get(30, SECONDS)).isEqualTo(interrupted);
  }

  @Test
  void theFirstWaiterServesTheSleepersThatAHolderLeavesBehind() throws Exception {
    var last = new CompletableFuture<Future<Thread>>();
    combiner.call(() -> publishInPass(0, last));
    assertThat(last.get(30, SECONDS).get(30, SECONDS)).isNotSameAs(Thread.currentThread());
  }

  /** Gives the holder a new request in each pass, and two when it has made its last. */
  private Thread publishInPass(int pass, CompletableFuture<Future<Thread>> last) {
    if (pass < Combiner.MAX_PASSES) {
      assertThat(waitingCall(() -> publishInPass(pass + 1, last))).isNotDone();
    } else {
      assertThat(waitingCall(Thread::currentThread)).isNotDone();
      last.complete(waitingCall(Thread::currentThread));
    }
    return Thread.currentThread();
  }

  /** Returns once the call sleeps, which it does only after it has published its request. */
  private Future<Thread> waitingCall(Supplier<Thread> operation) {
    var call = new FutureTask<>(() -> combiner.call(operation));
    Thread caller = Thread.ofPlatform().daemon().start(call);
    while (!ASLEEP.contains(caller.getState()) && !call.isDone()) {
      Thread.onSpinWait();
    }
    return call;
  }
}
