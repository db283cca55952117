package org.bankbench.broadcast;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.bankbench.support.StackReserve;

/**
 * The sending side of a channel. Any number of threads may use one sender at once. The channel
 * closes when all its senders have, so give each independent producer its own: {@link #newSender}.
 */
public final class Sender<T> implements AutoCloseable {
  private final Channel<T> channel;

  /** Shared by the channel's senders. Once 0, it stays 0. */
  private final AtomicInteger openSenders;

  /** Makes a second close of this sender wait for the first. Nothing else takes it. */
  private final Object closing = new Object();

  /** Set last: once a send has been refused, no receiver may find the channel still open. */
  private volatile boolean closed;

  Sender(Channel<T> channel) {
    this(channel, new AtomicInteger(1));
  }

  private Sender(Channel<T> channel, AtomicInteger openSenders) {
    this.channel = channel;
    this.openSenders = openSenders;
  }

  /**
   * Sends a message to all present receivers. Never waits for one to catch up: in a full channel
   * the oldest message is overwritten.
   *
   * @return the number of receivers; 0 means that the message was dropped
   * @throws NullPointerException if the message is null
   * @throws IllegalStateException if this sender is closed
   */
  public int send(T message) {
    Objects.requireNonNull(message, "message");
    if (closed) {
      throw Channel.closedError();
    }
    StackReserve.ensure();
    return channel.send(new Received.Message<>(message));
  }

  /** Returns a new receiver for the messages sent from now on. Works on a closed sender too. */
  public Receiver<T> subscribe() {
    return new Receiver<>(channel);
  }

  /**
   * Returns another sender for the same channel, which has to be closed in its turn.
   *
   * @throws IllegalStateException if this sender is closed
   */
  public Sender<T> newSender() {
    if (closed || openSenders.getAndUpdate(open -> open == 0 ? 0 : open + 1) == 0) {
      throw Channel.closedError();
    }
    return new Sender<>(channel, openSenders);
  }

  /** Returns how many receivers are subscribed. */
  public int receiverCount() {
    StackReserve.ensure();
    return channel.status().receivers();
  }

  /** Returns how many messages the channel keeps. */
  public int capacity() {
    return channel.capacity();
  }

  /**
   * Returns a future that completes once the channel has no receivers, which may be at once. New
   * ones can subscribe afterwards. Dependent actions run on a new virtual thread, not inside the
   * last receiver's {@code close}. Cancel the future to stop watching.
   */
  public CompletableFuture<Void> whenDeserted() {
    StackReserve.ensure();
    CompletableFuture<Void> deserted = new CompletableFuture<>();
    ChannelWaiter waiter =
        new ChannelWaiter(() -> Thread.startVirtualThread(() -> deserted.complete(null)));
    if (channel.awaitDesertion(waiter)) {
      waiter.abandonIfEndedEarly(deserted, channel::abandonDesertion);
    } else {
      deserted.complete(null);
    }
    return deserted;
  }

  /** Closes this sender, and the channel if it was the last. Closing twice does no harm. */
  @Override
  public void close() {
    StackReserve.ensure();
    synchronized (closing) {
      if (!closed && openSenders.decrementAndGet() == 0) {
        channel.close();
      }
      closed = true;
    }
  }
}
