package org.bankbench.stress.broadcast;

import java.util.concurrent.ThreadLocalRandom;
import org.bankbench.broadcast.ChannelKind;
import org.bankbench.broadcast.Received;
import org.bankbench.broadcast.Receiver;
import org.bankbench.broadcast.Sender;

/** Gives each sample one of the implementations at random, so that one fork covers both. */
final class AnyChannel {
  private static final ChannelKind[] KINDS = ChannelKind.values();

  private AnyChannel() {}

  static <T> Sender<T> open(int capacity) {
    return KINDS[ThreadLocalRandom.current().nextInt(KINDS.length)].open(capacity);
  }

  /** Waits for what is next, and names it as {@link #name} does. */
  static String receive(Receiver<?> receiver) {
    try {
      return name(receiver.receive());
    } catch (InterruptedException e) {
      throw new AssertionError("nobody interrupts", e);
    }
  }

  static String name(Received<?> received) {
    return switch (received) {
      case Received.Message<?> message -> String.valueOf(message.value());
      case Received.Lagged<?> lagged -> "missed " + lagged.missed();
      case Received.Empty<?> _ -> "empty";
      case Received.Closed<?> _ -> "closed";
    };
  }
}
