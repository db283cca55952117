package org.bankbench.bench.suites.broadcast;

import java.util.Optional;
import org.bankbench.bench.plan.Workload;

/**
 * Rounds in which senders broadcast to receivers. A point's threads are its receivers, and an
 * operation is one message that reached one of them.
 *
 * @param burst how many messages a sender sends before it yields
 * @param deliveries messages times receivers in a round, so that all points do the same work
 */
public record BroadcastWorkload(int senders, int capacity, int burst, int deliveries)
    implements Workload {

  /** A guess, for a delivery that wakes its receiver. */
  static final double NANOS_PER_DELIVERY = 250;

  private static final double NANOS_PER_READ = 40;
  private static final double BYTES_PER_SLOT = 400;
  private static final double BYTES_PER_MESSAGE = 64;

  /** Returns how many messages each sender sends in a round. */
  public int messagesPerSender(int receivers) {
    return (int) Math.ceilDiv(deliveries, (long) receivers * senders);
  }

  @Override
  public String suite() {
    return BroadcastSuite.NAME;
  }

  @Override
  public Object codePath() {
    return burst > 1;
  }

  @Override
  public double contention() {
    return 1 - 1.0 / senders;
  }

  @Override
  public double bytes(int threads) {
    double messages = (double) messagesPerSender(threads) * senders;
    // The last term stands for the sampled latencies.
    return capacity * BYTES_PER_SLOT + messages * BYTES_PER_MESSAGE + 2 * messages * threads;
  }

  @Override
  public double roundSeconds(int runningThreads) {
    // Only the first delivery of a burst wakes its receiver.
    return deliveries * (NANOS_PER_READ + (NANOS_PER_DELIVERY - NANOS_PER_READ) / burst) / 1e9;
  }

  @Override
  public Optional<String> roundSize() {
    return Optional.of(deliveries + " deliveries");
  }
}
