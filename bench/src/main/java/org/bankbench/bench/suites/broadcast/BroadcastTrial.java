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
import org.bankbench.bench.suites.broadcast.Listener.Note;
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
  protected Map<Metric, Double> play() throws InterruptedException {
    int audience = point.threads();
    Note[][] notes = new Note[workload.senders()][workload.messagesPerSender(audience)];
    long sent = (long) notes.length * notes[0].length;
    List<Receiver<Note>> receivers = new ArrayList<>();
    List<Sender<Note>> senders = new ArrayList<>();
    try (Sender<Note> channel = kind.open(workload.capacity())) {
      for (int i = 0; i < audience; i++) {
        receivers.add(channel.subscribe());
      }
      for (int i = 0; i < notes.length; i++) {
        senders.add(channel.newSender());
      }
    }
    Listener[] listeners = new Listener[audience];
    // The senders come last, so that they start last and find the receivers waiting.
    Map<Metric, Double> round =
        TimedWorkers.time(
            point.threading(),
            audience + senders.size(),
            index -> {
              if (index < audience) {
                listeners[index] = listen(receivers.get(index), index);
              } else {
                send(senders.get(index - audience), notes[index - audience]);
              }
            });
    Listener.verify(listeners, notes);

    double delivered = Arrays.stream(listeners).mapToLong(Listener::received).sum();
    round.put(Metric.OPERATIONS, delivered);
    round.put(Metric.MISSED_RATIO, 1 - delivered / ((double) sent * audience));
    long[] wakeUps = Arrays.stream(listeners).flatMapToLong(Listener::wakeUps).sorted().toArray();
    if (wakeUps.length > 0) {
      round.put(Metric.WAKE_UP_P50_NS, (double) wakeUps[wakeUps.length / 2]);
      round.put(Metric.WAKE_UP_P99_NS, (double) wakeUps[(int) (wakeUps.length * 0.99)]);
    }
    return round;
  }

  private void send(Sender<Note> sender, Note[] notes) {
    try (sender) {
      for (int i = 0; i < notes.length; i++) {
        notes[i] = new Note(System.nanoTime());
        sender.send(notes[i]);
        if ((i + 1) % workload.burst() == 0) {
          Backoff.yieldNow();
        }
      }
    }
  }

  private static Listener listen(Receiver<Note> receiver, int index) throws InterruptedException {
    Listener listener = new Listener(index);
    Received<Note> next;
    do {
      if (listener.timesNext()) {
        next = receiver.poll();
        if (next instanceof Received.Empty) {
          next = receiver.receive();
          listener.woke(next, System.nanoTime());
        }
      } else {
        next = receiver.receive();
      }
    } while (listener.accept(next));
    return listener;
  }
}
