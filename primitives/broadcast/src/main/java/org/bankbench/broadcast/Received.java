package org.bankbench.broadcast;

/**
 * What a {@link Receiver} can get. Switch over it, and the compiler checks that every case is
 * handled.
 */
public sealed interface Received<T> {
  /** The next message. All receivers get the same object, not copies. */
  record Message<T>(T value) implements Received<T> {}

  /** This many messages were overwritten unread. The next call goes on from the oldest one kept. */
  record Lagged<T>(long missed) implements Received<T> {}

  /** Nothing yet. Comes only from a poll, or from a wait whose time ran out. */
  record Empty<T>() implements Received<T> {}

  /** The receiver has closed, or all senders have and nothing is left to read. This is final. */
  record Closed<T>() implements Received<T> {}
}
