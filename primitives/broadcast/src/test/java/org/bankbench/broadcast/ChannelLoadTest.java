package org.bankbench.broadcast;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.bankbench.broadcast.Received.Closed;
import org.bankbench.broadcast.Received.Empty;
import org.bankbench.broadcast.Received.Lagged;
import org.bankbench.broadcast.Received.Message;
import org.bankbench.support.Backoff;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Many senders and receivers on one channel at once. */
@ParameterizedClass
@EnumSource(ChannelKind.class)
class ChannelLoadTest {
  private static final Received<Object> EMPTY = new Empty<>();

  private final ChannelKind kind;

  ChannelLoadTest(ChannelKind kind) {
    this.kind = kind;
  }

  @Test
  void manyReceiversAgreeOnOneOrderAndAccountForEveryMessage() throws Exception {
    int senders = 3;
    int each = 2_000;
    Sender<Object> first = kind.open(16);
    List<Future<Object[]>> views = new ArrayList<>();
    try (var threads = Executors.newVirtualThreadPerTaskExecutor();
        first) {
      for (int i = 0; i < 30; i++) {
        Receiver<Object> own = first.subscribe();
        int style = i % 3;
        views.add(threads.submit(() -> view(own, style, senders * each)));
      }
      for (int i = 0; i < senders; i++) {
        Sender<Object> own = first.newSender();
        int from = i * each;
        threads.execute(() -> sendAndClose(own, from, from + each));
      }
    }
    Object[] common = new Object[senders * each];
    for (Future<Object[]> future : views) {
      Object[] view = future.get();
      for (int position = 0; position < view.length; position++) {
        if (common[position] == null) {
          common[position] = view[position];
        } else if (view[position] != null) {
          assertThat(view[position]).isSameAs(common[position]);
        }
      }
    }
    for (int i = 0; i < senders; i++) {
      int id = i;
      assertThat(
              Stream.of(common).map(Integer.class::cast).filter(n -> n != null && n / each == id))
          .isSorted()
          .doesNotHaveDuplicates();
    }
  }

  /** Returns the messages by position, with nulls for the missed ones. */
  private static Object[] view(Receiver<Object> own, int style, int sent) throws Exception {
    Object[] view = new Object[sent];
    int position = 0;
    while (true) {
      Received<Object> received =
          switch (style) {
            case 0 -> own.receive();
            case 1 -> own.receive(Duration.ofNanos(20_000));
            default -> own.receiveAsync().completeOnTimeout(EMPTY, 1, MILLISECONDS).get();
          };
      switch (received) {
        case Message<Object>(Object value) -> view[position++] = value;
        case Lagged<Object>(long missed) -> position += Math.toIntExact(missed);
        case Empty<Object> _ -> assertThat(style).isNotZero();
        case Closed<Object> _ -> {
          assertThat(position).isEqualTo(sent);
          return view;
        }
      }
    }
  }

  private static void sendAndClose(Sender<Object> own, int from, int to) {
    try (own) {
      for (int number = from; number < to; number++) {
        own.send(number);
        if (number % 8 == 0) {
          Backoff.yieldNow();
        }
      }
    }
  }
}
