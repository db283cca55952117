package org.bankbench.bench.suites.broadcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bankbench.bench.measure.fork.WrongResult;
import org.bankbench.bench.plan.Effort;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Subject;
import org.bankbench.bench.plan.Threading;
import org.bankbench.bench.plan.Threading.ThreadKind;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.suites.broadcast.ReceiverLog.Payload;
import org.bankbench.broadcast.ChannelKind;
import org.bankbench.broadcast.Received;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BroadcastTrialTest {
  @ParameterizedTest
  @EnumSource
  void countsEveryDeliveryWhenTheChannelKeepsEverything(ChannelKind kind) throws Exception {
    assertThat(runRound(kind, new BroadcastWorkload(2, 1_024, 1, 20_000)))
        .containsEntry(Metric.OPERATIONS, 20_000.0)
        .containsEntry(Metric.MISSED_RATIO, 0.0);
  }

  @ParameterizedTest
  @EnumSource
  void scoresNothingForAMissedMessage(ChannelKind kind) throws Exception {
    Map<Metric, Double> round = runRound(kind, new BroadcastWorkload(1, 1, 10_000, 100_000));
    assertThat(round.get(Metric.MISSED_RATIO)).isPositive();
    assertThat(round.get(Metric.OPERATIONS))
        .isCloseTo(100_000 * (1 - round.get(Metric.MISSED_RATIO)), within(0.01));
  }

  @Test
  void acceptsReceiversThatAgreeAndTimesFromTheSend() {
    assertThat(Stream.of(verify("a x b", "- x b", "a - -")).map(ReceiverLog::received))
        .containsExactly(3L, 2L, 1L);
    ReceiverLog log = new ReceiverLog(0);
    log.woke(new Received.Message<>(new Payload(1_000)), 1_250);
    log.woke(new Received.Closed<>(), 2_000);
    assertThat(log.wakeUps()).containsExactly(250L);
  }

  @ParameterizedTest
  @CsvSource({
    "a x b, x a b, disagree about the order",
    "a a b, a x b, arrived twice",
    "b x a, b x a, out of order",
    "a - b, x - b, different messages in the same place",
    "a x b, a x, got 2 and missed 0 of 3",
    "a x b, - - - -, got 0 and missed 4 of 3"
  })
  void catchesAChannelThatMisbehaves(String first, String second, String complaint) {
    assertThatThrownBy(() -> verify(first, second))
        .isInstanceOf(WrongResult.class)
        .hasMessageContaining(complaint);
  }

  /** One sender sent a and then b, another sent x. In a receiver's view, "-" is a missed one. */
  private static ReceiverLog[] verify(String... views) {
    Map<String, Payload> payloads =
        Map.of("a", new Payload(0), "b", new Payload(0), "x", new Payload(0));
    ReceiverLog[] logs = new ReceiverLog[views.length];
    for (int i = 0; i < views.length; i++) {
      logs[i] = new ReceiverLog(i);
      for (String name : views[i].split(" ", -1)) {
        logs[i].accept(
            name.equals("-")
                ? new Received.Lagged<>(1)
                : new Received.Message<>(payloads.get(name)));
      }
    }
    ReceiverLog.verify(
        logs, new Payload[][] {{payloads.get("a"), payloads.get("b")}, {payloads.get("x")}});
    return logs;
  }

  private static Map<Metric, Double> runRound(ChannelKind kind, BroadcastWorkload workload)
      throws InterruptedException {
    Point point =
        new Point(
            "test",
            workload,
            new Subject(kind.id(), kind.id(), null, null),
            100,
            new Threading(ThreadKind.VIRTUAL, 1, false),
            new Effort(1, 0, 1, 1, 1, false, false, List.of(), List.of(), false, null));
    return new BroadcastTrial(point, workload).runRound();
  }
}
