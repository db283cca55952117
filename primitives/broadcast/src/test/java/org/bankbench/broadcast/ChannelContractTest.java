package org.bankbench.broadcast;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bankbench.broadcast.Received.Closed;
import org.bankbench.broadcast.Received.Empty;
import org.bankbench.broadcast.Received.Lagged;
import org.bankbench.broadcast.Received.Message;
import org.bankbench.support.Backoff;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What both channels promise, one call at a time. */
@ParameterizedClass
@EnumSource(ChannelKind.class)
class ChannelContractTest {
  private static final Received<Object> EMPTY = new Empty<>();
  private static final Received<Object> CLOSED = new Closed<>();

  private final ChannelKind kind;
  private final Channel<Object> channel;
  private final Sender<Object> sender;
  private final Receiver<Object> receiver;

  ChannelContractTest(ChannelKind kind) {
    this.kind = kind;
    channel = kind.newChannel(4);
    sender = new Sender<>(channel);
    receiver = sender.subscribe();
  }

  @Test
  void roundsTheCapacityUpAndRefusesAnImpossibleOne() {
    assertThat(Stream.of(1, 2, 3, 1000, 1024).map(asked -> kind.open(asked).capacity()))
        .containsExactly(1, 2, 4, 1024, 1024);
    for (int capacity : new int[] {0, -1, ChannelKind.MAX_CAPACITY + 1, Integer.MAX_VALUE}) {
      assertThatIllegalArgumentException().isThrownBy(() -> kind.open(capacity));
    }
  }

  @Test
  void eachReceiverSeesWhatIsSentAfterItSubscribed() {
    assertThat(sender.send("a")).isEqualTo(1);
    Receiver<Object> late = receiver.resubscribe();
    assertThat(sender.send("b")).isEqualTo(2);
    assertThat(receiver.backlog()).isEqualTo(2);
    assertThat(poll(receiver, 3)).containsExactly(message("a"), message("b"), EMPTY);
    assertThat(poll(late, 2)).containsExactly(message("b"), EMPTY);
  }

  @Test
  void dropsAMessageThatHasNoReceiverAndRefusesNull() {
    receiver.close();
    assertThat(sender.send("lost")).isZero();
    assertThat(sender.subscribe().poll()).isEqualTo(EMPTY);
    assertThatNullPointerException().isThrownBy(() -> sender.send(null));
  }

  @Test
  void anOverrunReceiverLearnsHowManyItMissedAndGoesOnFromTheOldest() {
    IntStream.range(0, 11).forEach(sender::send);
    assertThat(poll(receiver, 6))
        .containsExactly(new Lagged<>(7), message(7), message(8), message(9), message(10), EMPTY);
  }

  @Test
  void receiversDrainAfterTheLastSenderClosesAndThenLearnIt() throws Exception {
    Sender<Object> second = sender.newSender();
    sender.close();
    sender.close();
    assertThat(receiver.poll()).isEqualTo(EMPTY);
    assertThatIllegalStateException().isThrownBy(() -> sender.send("a"));
    assertThatIllegalStateException().isThrownBy(sender::newSender);
    second.send("b");
    second.close();
    assertThat(poll(receiver, 2)).containsExactly(message("b"), CLOSED);
    assertThat(receiver.receive()).isEqualTo(CLOSED);
    assertThat(sender.subscribe().receiveAsync()).isCompletedWithValue(CLOSED);
  }

  @Test
  void aSendOrACloseWakesThreadsAndFutures() throws Exception {
    Receiver<Object> other = sender.subscribe();
    Blocked thread = Blocked.in(receiver::receive);
    Future<Received<Object>> future = other.receiveAsync();
    sender.send("a");
    assertThat(List.of(thread.result.get(), future.get())).containsOnly(message("a"));
    thread = Blocked.in(() -> receiver.receive(ChronoUnit.FOREVER.getDuration()));
    future = other.receiveAsync();
    sender.close();
    assertThat(List.of(thread.result.get(), future.get())).containsOnly(CLOSED);
  }

  @Test
  void closingAReceiverEndsItsWaitAndSparesTheOthers() throws Exception {
    Receiver<Object> other = sender.subscribe();
    Future<Received<Object>> bystander = sender.subscribe().receiveAsync();
    Blocked thread = Blocked.in(receiver::receive);
    Future<Received<Object>> future = other.receiveAsync();
    receiver.close();
    receiver.close();
    other.close();
    assertThat(List.of(thread.result.get(), future.get(), other.poll())).containsOnly(CLOSED);
    assertThat(sender.send("a")).isEqualTo(1);
    assertThat(bystander.get()).isEqualTo(message("a"));
  }

  @Test
  void refusesASecondReceiveDuringAWait() throws Exception {
    Future<Received<Object>> future = receiver.receiveAsync();
    assertThatIllegalStateException().isThrownBy(receiver::poll);
    future.cancel(false);
    Blocked thread = Blocked.in(receiver::receive);
    assertThatIllegalStateException().isThrownBy(receiver::receiveAsync);
    sender.send("a");
    assertThat(thread.result.get()).isEqualTo(message("a"));
  }

  @Test
  void aTimedOutWaitLosesNothingAndLeavesNoWaiter() throws Exception {
    long start = System.nanoTime();
    assertThat(receiver.receive(Duration.ofMillis(5))).isEqualTo(EMPTY);
    assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(MILLISECONDS.toNanos(5));
    assertThat(receiver.receive(Duration.ZERO)).isEqualTo(EMPTY);
    assertThat(receiver.receive(Duration.ofSeconds(Long.MIN_VALUE))).isEqualTo(EMPTY);
    assertNothingLostOrLeft();
  }

  @Test
  void anInterruptedWaitLosesNothingAndLeavesNoWaiter() {
    Blocked blocked = Blocked.in(receiver::receive);
    blocked.thread.interrupt();
    assertThatThrownBy(blocked.result::get).hasCauseInstanceOf(InterruptedException.class);
    assertNothingLostOrLeft();
  }

  @Test
  void aPendingInterruptIsThrownBeforeAMessageIsTaken() {
    sender.send("a");
    Thread.currentThread().interrupt();
    assertThatThrownBy(receiver::receive).isInstanceOf(InterruptedException.class);
    assertThat(Thread.interrupted()).isFalse();
    assertThat(receiver.poll()).isEqualTo(message("a"));
  }

  @Test
  void aFutureThatOthersEndLosesNothingAndLeavesNoWaiter() {
    receiver.receiveAsync().cancel(false);
    assertNothingLostOrLeft();
    receiver.receiveAsync().complete(message("next"));
    assertNothingLostOrLeft();
    receiver.receiveAsync().completeExceptionally(new TimeoutException());
    assertNothingLostOrLeft();
  }

  @Test
  void aFutureCancelledBetweenItsWakeUpAndItsDeliveryLosesNothing() {
    List<Runnable> deliveries = new ArrayList<>();
    Future<Received<Object>> future = receiver.receiveAsync(deliveries::add);
    sender.send("a");
    assertThat(future.cancel(false)).isTrue();
    deliveries.getFirst().run();
    assertThat(poll(receiver, 2)).containsExactly(message("a"), EMPTY);
  }

  @Test
  void aFutureOverrunBeforeItsDeliveryReportsTheLagOnce() {
    List<Runnable> deliveries = new ArrayList<>();
    CompletableFuture<Received<Object>> future = receiver.receiveAsync(deliveries::add);
    IntStream.range(0, 6).forEach(sender::send);
    deliveries.getFirst().run();
    assertThat(future).isCompletedWithValue(new Lagged<>(2));
    assertThat(receiver.poll()).isEqualTo(message(2));
  }

  @Test
  void aDependentActionCannotHoldUpTheSenderAndMayReceiveAgain() throws Exception {
    CompletableFuture<Void> bothSent = new CompletableFuture<>();
    Future<Received<Object>> second =
        receiver
            .receiveAsync()
            .thenApply(
                _ -> {
                  bothSent.join();
                  return receiver.poll();
                });
    sender.send("a");
    sender.send("b");
    bothSent.complete(null);
    assertThat(second.get()).isEqualTo(message("b"));
  }

  @Test
  void abandonedWaitersNeverOutnumberTheRest() throws Exception {
    List<Future<Received<Object>>> waiting = new ArrayList<>();
    for (int i = 0; i < 1_000; i++) {
      waiting.add(sender.subscribe().receiveAsync());
    }
    Collections.shuffle(waiting, new Random(1));
    while (waiting.size() > 3) {
      waiting.removeLast().cancel(false);
      assertThat(channel.status().waiters()).isBetween(waiting.size(), 2 * waiting.size());
    }
    sender.send("a");
    for (Future<Received<Object>> future : waiting) {
      assertThat(future.get()).isEqualTo(message("a"));
    }
  }

  @Test
  void sendersLearnWhenTheLastReceiverHasLeft() throws Exception {
    Receiver<Object> other = sender.subscribe();
    sender.whenDeserted().cancel(false);
    assertThat(channel.status().waiters()).isZero();
    Future<Void> deserted = sender.whenDeserted();
    receiver.close();
    assertThat(sender.receiverCount()).isEqualTo(1);
    assertThat(channel.status().waiters()).as("still watching").isEqualTo(1);
    other.close();
    deserted.get();
    assertThat(sender.whenDeserted()).isCompleted();
    sender.subscribe();
    assertThat(sender.whenDeserted()).isNotDone();
  }

  private void assertNothingLostOrLeft() {
    assertThat(channel.status().waiters()).isZero();
    sender.send("next");
    assertThat(poll(receiver, 2)).containsExactly(message("next"), EMPTY);
  }

  private static List<Received<Object>> poll(Receiver<Object> from, int times) {
    return Stream.generate(from::poll).limit(times).toList();
  }

  private static Received<Object> message(Object value) {
    return new Message<>(value);
  }

  /** A thread that is parked in a receive. */
  private record Blocked(Thread thread, FutureTask<Received<Object>> result) {
    static Blocked in(Callable<Received<Object>> receive) {
      FutureTask<Received<Object>> result = new FutureTask<>(receive);
      Thread thread = Thread.ofPlatform().daemon().start(result);
      for (int round = 0; !(LockSupport.getBlocker(thread) instanceof Receiver); ) {
        assertThat(result).isNotDone();
        round = Backoff.pause(round);
      }
      return new Blocked(thread, result);
    }
  }
}
