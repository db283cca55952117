package org.bankbench.bench.suites.broadcast;

import java.util.BitSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.bankbench.bench.measure.fork.WrongResult;
import org.bankbench.broadcast.Received;

/**
 * What one receiver saw in a broadcast round. Received plus missed is the position of its next
 * message in the common order. The first receiver to get a message writes that position on it, and
 * all others must agree.
 */
final class ReceiverLog {
  /**
   * Only some deliveries are timed, since reading the clock costs about as much as one. A prime
   * keeps the timed ones out of step with bursts.
   */
  private static final int TIMED_ONE_IN = 17;

  private static final int UNSEEN = -1;

  /** What is sent: the time of sending, and the position at which receivers got it. */
  record Payload(long sentNanos, AtomicInteger position) {
    Payload(long sentNanos) {
      this(sentNanos, new AtomicInteger(UNSEEN));
    }
  }

  private final int index;
  private final LongStream.Builder wakeUps = LongStream.builder();
  private long received;
  private long missed;

  ReceiverLog(int index) {
    this.index = index;
  }

  /** Says whether to time the next delivery, if it has to wait. Receivers take turns. */
  boolean timesNext() {
    return (received + index) % TIMED_ONE_IN == 0;
  }

  void woke(Received<Payload> with, long nanos) {
    if (with instanceof Received.Message<Payload>(Payload payload)) {
      wakeUps.add(nanos - payload.sentNanos());
    }
  }

  /** Returns whether more is to come. */
  boolean accept(Received<Payload> next) {
    switch (next) {
      case Received.Message<Payload>(Payload payload) -> {
        int position = (int) (received++ + missed);
        if (payload.position().get() == UNSEEN) {
          payload.position().compareAndSet(UNSEEN, position);
        }
        if (payload.position().get() != position) {
          throw new WrongResult("a message arrived twice, or receivers disagree about the order");
        }
      }
      case Received.Lagged<Payload>(long count) -> missed += count;
      case Received.Empty<Payload> _ -> throw new WrongResult("a wait ended with nothing");
      case Received.Closed<Payload> _ -> {
        return false;
      }
    }
    return true;
  }

  long received() {
    return received;
  }

  /** Returns the sampled latencies, once. */
  LongStream wakeUps() {
    return wakeUps.build();
  }

  /** Checks a finished round, given each sender's messages in the order of sending. */
  static void verify(ReceiverLog[] logs, Payload[][] bySender) {
    long sent = 0;
    BitSet taken = new BitSet();
    for (Payload[] payloads : bySender) {
      sent += payloads.length;
      int last = UNSEEN;
      for (Payload payload : payloads) {
        int position = payload.position().get();
        if (position == UNSEEN) {
          continue;
        }
        if (position < last) {
          throw new WrongResult("one sender's messages arrived out of order");
        }
        if (taken.get(position)) {
          throw new WrongResult("receivers got different messages in the same place");
        }
        taken.set(position);
        last = position;
      }
    }
    for (ReceiverLog log : logs) {
      if (log.received + log.missed != sent) {
        throw new WrongResult(
            "a receiver got %d and missed %d of %d messages"
                .formatted(log.received, log.missed, sent));
      }
    }
  }
}
