package org.bankbench.bench.suites.broadcast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bankbench.bench.measure.fork.RoundTrial;
import org.bankbench.bench.measure.fork.TimedWorkers;
import org.bankbench.bench.measure.fork.Trial;
import org.bankbench.bench.measure.fork.TrialFactory;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.suites.broadcast.ReceiverLog.Payload;
import org.bankbench.broadcast.ChannelKind;
import org.bankbench.broadcast.Received;
import org.bankbench.broadcast.Receiver;
import org.bankbench.broadcast.Sender;
import org.bankbench.support.Backoff;

/**
 * Rounds in which the senders send their messages and close, and every receiver reads to the end.
 * Only messages that arrive are operations, so a channel gains nothing by dropping them.
 */
final class BroadcastTrial extends RoundTrial {
  record BroadcastTrialFactory(Point point) implements TrialFactory {
    @Override
    public Trial create() {
      return new BroadcastTrial(point, (BroadcastWorkload) point.workload());
    }
  }

  private final Point point;
  private final BroadcastWorkload workload;
  private final ChannelKind kind;

  BroadcastTrial(Point point, BroadcastWorkload workload) {
    this.point = point;
    this.workload = workload;
    kind =
        Arrays.stream(ChannelKind.values())
            .filter(channel -> channel.id().equals(point.subject().implementation()))
            .findFirst()
            .orElseThrow();
  }

  @Override
  protected Map<Metric, Double> runRound() throws InterruptedException {
    int receiverCount = point.threads();
    Payload[][] payloads =
        new Payload[workload.senders()][workload.messagesPerSender(receiverCount)];
    long sent = (long) payloads.length * payloads[0].length;
    List<Receiver<Payload>> receivers = new ArrayList<>();
    List<Sender<Payload>> senders = new ArrayList<>();
    try (Sender<Payload> channel = kind.open(workload.capacity())) {
      for (int i = 0; i < receiverCount; i++) {
        receivers.add(channel.subscribe());
      }
      for (int i = 0; i < payloads.length; i++) {
        senders.add(channel.newSender());
      }
    }
    ReceiverLog[] logs = new ReceiverLog[receiverCount];
    // The senders come last, so that they start last and find the receivers waiting.
    Map<Metric, Double> round =
        TimedWorkers.time(
            point.threading(),
            receiverCount + senders.size(),
            index -> {
              if (index < receiverCount) {
                logs[index] = receiveAll(receivers.get(index), index);
              } else {
                send(senders.get(index - receiverCount), payloads[index - receiverCount]);
              }
            });
    ReceiverLog.verify(logs, payloads);

    double delivered = Arrays.stream(logs).mapToLong(ReceiverLog::received).sum();
    round.put(Metric.OPERATIONS, delivered);
    round.put(Metric.MISSED_RATIO, 1 - delivered / ((double) sent * receiverCount));
    long[] wakeUps = Arrays.stream(logs).flatMapToLong(ReceiverLog::wakeUps).sorted().toArray();
    if (wakeUps.length > 0) {
      round.put(Metric.WAKE_UP_P50_NS, (double) wakeUps[wakeUps.length / 2]);
      round.put(Metric.WAKE_UP_P99_NS, (double) wakeUps[(int) (wakeUps.length * 0.99)]);
    }
    return round;
  }

  private void send(Sender<Payload> sender, Payload[] payloads) {
    try (sender) {
      for (int i = 0; i < payloads.length; i++) {
        payloads[i] = new Payload(System.nanoTime());
        sender.send(payloads[i]);
        if ((i + 1) % workload.burst() == 0) {
          Backoff.yieldNow();
        }
      }
    }
  }

  private static ReceiverLog receiveAll(Receiver<Payload> receiver, int index)
      throws InterruptedException {
    ReceiverLog log = new ReceiverLog(index);
    Received<Payload> next;
    do {
      if (log.timesNext()) {
        next = receiver.poll();
        if (next instanceof Received.Empty) {
          next = receiver.receive();
          log.woke(next, System.nanoTime());
        }
      } else {
        next = receiver.receive();
      }
    } while (log.accept(next));
    return log;
  }
}
