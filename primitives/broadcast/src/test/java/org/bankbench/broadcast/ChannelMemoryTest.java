package org.bankbench.broadcast;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.concurrent.Future;
import org.bankbench.broadcast.Received.Empty;
import org.bankbench.broadcast.Received.Message;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What a channel lets go of, as the garbage collector sees it. */
@ParameterizedClass
@EnumSource(ChannelKind.class)
class ChannelMemoryTest {
  private static final Received<Object> EMPTY = new Empty<>();

  private final Sender<Object> sender;
  private final Receiver<Object> receiver;

  ChannelMemoryTest(ChannelKind kind) {
    sender = kind.open(4);
    receiver = sender.subscribe();
  }

  @Test
  void releasesAMessageOnceAllItsReceiversHaveReadItOrLeft() {
    Receiver<Object> leaver = sender.subscribe();
    Receiver<Object> asynchronous = sender.subscribe();
    WeakReference<Object> sent = sendToAFuture(asynchronous);
    Receiver<Object> latecomer = sender.subscribe();
    latecomer.close();
    receiver.poll();
    System.gc();
    assertThat(sent.refersTo(null)).as("released while a receiver has yet to read").isFalse();
    leaver.close();
    System.gc();
    assertThat(sent.refersTo(null)).as("released").isTrue();
    assertThat(asynchronous.poll()).isEqualTo(EMPTY);
  }

  @Test
  void memoryStaysFlatWhileReceiversComeAndGo() throws Exception {
    Future<Received<Object>> resident = receiver.receiveAsync();
    churn(1_000, false);
    long before = liveBytes();
    // Without sends first: a send would clear out whatever waiters were left behind.
    churn(300_000, false);
    assertThat(liveBytes() - before).as("the smallest leak would be 4.8 MB").isLessThan(1 << 20);
    assertThat(resident).isNotDone();
    churn(300_000, true);
    assertThat(liveBytes() - before).isLessThan(1 << 20);
  }

  private void churn(int rounds, boolean sending) {
    for (int round = 0; round < rounds; round++) {
      try (Receiver<Object> visitor = sender.subscribe()) {
        visitor.receiveAsync().complete(EMPTY);
        sender.whenDeserted().complete(null);
        var _ = visitor.receiveAsync(Runnable::run);
        if (sending) {
          sender.send(round);
        }
      }
    }
  }

  private static long liveBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  private WeakReference<Object> sendToAFuture(Receiver<Object> asynchronous) {
    Future<Received<Object>> future = asynchronous.receiveAsync(Runnable::run);
    Object message = new Object();
    sender.send(message);
    assertThat(future.resultNow()).isEqualTo(new Message<>(message));
    return new WeakReference<>(message);
  }
}
