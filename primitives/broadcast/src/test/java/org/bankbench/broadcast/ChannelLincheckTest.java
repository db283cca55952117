package org.bankbench.broadcast;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.jvm.agent.InstrumentationMode;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Runs small scenarios in many interleavings, and compares the results with those of {@link
 * ChannelSpecification}. A scenario is written as threads separated by "|"; what follows "then"
 * runs after them all. Receivers 0 and 1 are subscribed from the start, and the channel keeps two
 * messages.
 */
@Tag("model-check")
public class ChannelLincheckTest {
  private static final int INTERLEAVINGS = Integer.getInteger("lincheck.interleavings", 100);
  private static final int CAPACITY = 2;

  private static final String[] NEVER_WAITING = {
    "send 1, send 2, send 3 | poll 0, poll 0, poll 0 then poll 0, poll 1",
    "send 1, poll 0 | send 2, poll 1 then poll 0, poll 1",
    "send 1, close | poll 0, poll 0 | send 2 then poll 1, poll 1, poll 1",
    "send 1, send 2 | subscribe, poll 2, leave 0 then poll 1, poll 1, poll 2",
    "send 1, poll 0 | leave 0 then poll 1",
    "send 1 | tryFuture 0, tryFuture 0 then poll 0, poll 1",
  };

  private static final String[] WAITING = {
    "receive 0 | send 1",
    "receive 0, receive 0 | send 1, close",
    "close | close, poll 0",
    "receive 0 | leave 0",
    "receive 0 | tryFuture 1 | send 1",
  };

  /** Lincheck makes the subject itself, so this is the only way to give it a channel. */
  private static Supplier<Channel<Integer>> channels;

  @BeforeAll
  static void keepTheInstrumentationOn() {
    // Otherwise Lincheck rewrites every class again for each check.
    LincheckInstrumentation.INSTANCE.attachJavaAgentStatically(ByteBuddyAgent.install());
    LincheckInstrumentation.INSTANCE.install(InstrumentationMode.MODEL_CHECKING);
  }

  @Test
  void blockingIsLinearizable() {
    check(() -> new BlockingChannel<>(CAPACITY), false, NEVER_WAITING);
  }

  @Test
  void mwcasIsLinearizableAndObstructionFree() {
    check(() -> new MwcasChannel<>(CAPACITY), true, NEVER_WAITING);
  }

  @ParameterizedTest
  @EnumSource
  void losesNoWakeUp(ChannelKind kind) {
    check(() -> kind.newChannel(CAPACITY), false, WAITING);
  }

  @Test
  void catchesTheLostWakeUpOfIndependentAtomics() {
    assertThatThrownBy(() -> check(SplitChannel::new, false, WAITING))
        .isInstanceOf(LincheckAssertionError.class)
        .hasMessageContaining("hung");
  }

  @Test
  void noticesThatBlockingIsNotObstructionFree() {
    assertThatThrownBy(() -> check(() -> new BlockingChannel<>(CAPACITY), true, NEVER_WAITING))
        .isInstanceOf(LincheckAssertionError.class)
        .hasMessageContaining("non-blocking");
  }

  @Test
  void catchesAChannelThatKeepsTooFewMessages() {
    assertThatThrownBy(() -> check(() -> new MwcasChannel<>(1), false, NEVER_WAITING))
        .isInstanceOf(LincheckAssertionError.class)
        .hasMessageContaining("Invalid execution results");
  }

  private static void check(
      Supplier<Channel<Integer>> channel, boolean obstructionFree, String... scenarios) {
    channels = channel;
    ModelCheckingOptions options =
        new ModelCheckingOptions()
            .iterations(0)
            .invocationsPerIteration(INTERLEAVINGS)
            .checkObstructionFreedom(obstructionFree)
            .sequentialSpecification(ChannelSpecification.class)
            .minimizeFailedScenario(false);
    for (String scenario : scenarios) {
      String[] parts = scenario.split(" then ", 2);
      List<List<Actor>> threads =
          Stream.of(parts[0].split(" \\| ")).map(ChannelLincheckTest::actors).toList();
      List<Actor> afterwards = parts.length > 1 ? actors(parts[1]) : List.of();
      options.addCustomScenario(new ExecutionScenario(List.of(), threads, afterwards, null));
    }
    options.check(ChannelOperations.class);
  }

  private static List<Actor> actors(String calls) {
    List<Actor> actors = new ArrayList<>();
    for (String call : calls.split(", ", -1)) {
      List<String> words = List.of(call.split(" "));
      Method method =
          Stream.of(ChannelOperations.class.getMethods())
              .filter(candidate -> candidate.getName().equals(words.getFirst()))
              .findAny()
              .orElseThrow();
      actors.add(new Actor(method, words.stream().skip(1).map(Integer::valueOf).toList()));
    }
    return actors;
  }

  public static class ChannelOperations {
    private final Sender<Integer> sender = new Sender<>(channels.get());
    private final Receiver<?>[] receivers = {sender.subscribe(), sender.subscribe(), null};

    public int send(int message) {
      return sender.send(message);
    }

    public void close() {
      sender.close();
    }

    public void subscribe() {
      receivers[2] = sender.subscribe();
    }

    public void leave(int receiver) {
      receivers[receiver].close();
    }

    public Received<?> poll(int receiver) {
      return receivers[receiver].poll();
    }

    public Received<?> receive(int receiver) throws InterruptedException {
      return receivers[receiver].receive();
    }

    /** Asks for a future and gives up on it at once, which must come to the same as a poll. */
    public Received<?> tryFuture(int receiver) {
      return giveUp(receivers[receiver].receiveAsync(Runnable::run));
    }

    private static <T> Received<T> giveUp(CompletableFuture<Received<T>> future) {
      future.complete(new Received.Empty<>());
      return future.resultNow();
    }
  }

  /** The specification: a list of all messages, and an index into it for each receiver. */
  public static class ChannelSpecification {
    private static final int ABSENT = -1;

    private final List<Integer> sent = new ArrayList<>();
    private final int[] next = {0, 0, ABSENT};
    private boolean closed;

    public int send(int message) {
      if (closed) {
        throw new IllegalStateException();
      }
      int readers = 0;
      for (int index : next) {
        readers += index == ABSENT ? 0 : 1;
      }
      if (readers > 0) {
        sent.add(message);
      }
      return readers;
    }

    public void close() {
      closed = true;
    }

    public void subscribe() {
      next[2] = sent.size();
    }

    public void leave(int receiver) {
      next[receiver] = ABSENT;
    }

    public Received<?> poll(int receiver) {
      int behind = sent.size() - next[receiver];
      if (next[receiver] == ABSENT || (behind == 0 && closed)) {
        return new Received.Closed<>();
      }
      if (behind > CAPACITY) {
        next[receiver] += behind - CAPACITY;
        return new Received.Lagged<>(behind - CAPACITY);
      }
      return behind == 0
          ? new Received.Empty<>()
          : new Received.Message<>(sent.get(next[receiver]++));
    }

    /** Null matches no real result, so a receive cannot take effect while there is nothing. */
    public Received<?> receive(int receiver) {
      Received<?> received = poll(receiver);
      return received instanceof Received.Empty ? null : received;
    }

    public Received<?> tryFuture(int receiver) {
      return poll(receiver);
    }
  }
}
