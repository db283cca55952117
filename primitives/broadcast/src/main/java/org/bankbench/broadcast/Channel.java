package org.bankbench.broadcast;

import java.util.function.LongPredicate;

/**
 * The state that senders and receivers share: a ring of slots and a tail. Every method is
 * thread-safe and linearizable. Waiting, futures and handles are built once, on top of this.
 *
 * <p>A slot counts the receivers that have yet to read its message, and lets the message go when
 * none is left. So each receiver must claim each of its positions at most once.
 *
 * <p>A stack overflow in here could leave a lock held or a waiter unwoken. So a sender or receiver
 * calls {@link org.bankbench.support.StackReserve#ensure} once, before it changes anything.
 */
interface Channel<T> {
  /**
   * The channel at one instant. {@code waiters} counts those that wait for a message or for the
   * last receiver to leave, and also abandoned ones that are still in a list.
   */
  record Status(long tail, int receivers, int waiters) {}

  /** Returns the number of slots, a power of two. */
  int capacity();

  Status status();

  /**
   * Publishes a message and wakes all waiters, unless there is no receiver. Returns how many
   * receivers there are.
   *
   * @throws IllegalStateException if the channel is closed
   */
  int send(Received.Message<T> message);

  /** Ends the sending, and wakes all waiters. */
  void close();

  /** Counts a receiver in, and returns the first position that is meant for it. */
  long subscribe();

  /** Counts a receiver out, and returns the first position that is not meant for it. */
  long unsubscribe();

  /**
   * Returns what a receiver at this position gets; {@code Empty} too for a message that was let go.
   *
   * @param claim is given the position if there is a message, and says whether to count this
   *     receiver as having read it
   */
  Received<T> read(long position, LongPredicate claim);

  /**
   * Has the waiter woken by the next send or close, provided that the channel is still open and
   * {@code position} still the tail. Testing and enlisting are one atomic step; were they two, a
   * send in between would wake nobody.
   *
   * @return false if there is something to receive already
   */
  boolean awaitMessage(ChannelWaiter waiter, long position);

  /** Has the waiter woken when the last receiver leaves, or returns false if there is none. */
  boolean awaitDesertion(ChannelWaiter waiter);

  /** Takes back a waiter from {@link #awaitMessage}. */
  void abandonMessage(ChannelWaiter waiter);

  /** Takes back a waiter from {@link #awaitDesertion}. */
  void abandonDesertion(ChannelWaiter waiter);

  static IllegalStateException closedError() {
    return new IllegalStateException("this sender is closed");
  }
}
