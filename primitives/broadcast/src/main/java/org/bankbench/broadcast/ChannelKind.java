package org.bankbench.broadcast;

/** The implementations, which behave alike, and the way to open a channel. */
public enum ChannelKind {
  BLOCKING("blocking", "a mutex on the tail and a read-write lock on each slot"),
  MWCAS("mwcas", "no lock: a send publishes and takes the waiters in one multi-word CAS");

  /** The ring is allocated when a channel opens, so it has a limit. */
  public static final int MAX_CAPACITY = 1 << 20;

  private final String id;
  private final String description;

  ChannelKind(String id, String description) {
    this.id = id;
    this.description = description;
  }

  /** Returns the name used on the command line and in results. */
  public String id() {
    return id;
  }

  /** Returns the idea in one line. */
  public String description() {
    return description;
  }

  /**
   * Opens a channel with no receivers, and returns its first sender.
   *
   * @param capacity how many messages it keeps; rounded up to a power of two
   * @throws IllegalArgumentException if the capacity is not within {@code 1..MAX_CAPACITY}
   */
  public <T> Sender<T> open(int capacity) {
    if (capacity < 1 || capacity > MAX_CAPACITY) {
      throw new IllegalArgumentException(
          "capacity must be 1 to " + MAX_CAPACITY + ", not " + capacity);
    }
    return new Sender<>(newChannel(Integer.highestOneBit(2 * capacity - 1)));
  }

  <T> Channel<T> newChannel(int powerOfTwo) {
    return switch (this) {
      case BLOCKING -> new BlockingChannel<>(powerOfTwo);
      case MWCAS -> new MwcasChannel<>(powerOfTwo);
    };
  }
}
