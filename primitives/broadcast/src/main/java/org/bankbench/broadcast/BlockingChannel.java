package org.bankbench.broadcast;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The channel with locks: a mutex guards the tail, and a read-write lock each slot. A receiver that
 * keeps up needs only its slot's read lock. No wake-up is lost, because a send holds the mutex
 * throughout, and so does a receiver from its last look at the tail until it has joined the
 * waiters.
 *
 * <p>A send takes effect when it writes its slot. The mutex is taken before a slot's lock, never
 * after. Blocking: a thread that stalls inside a lock holds up the others, though no code of the
 * user's ever runs there.
 *
 * <p>Source: the design of Tokio's {@code sync::broadcast}. Departure: finding the channel empty
 * takes no mutex.
 */
final class BlockingChannel<T> implements Channel<T> {
  private static final class Slot<T> {
    /** Not a ReentrantReadWriteLock, which keeps a thread-local count for each reader. */
    final StampedLock lock = new StampedLock();

    /** Atomic, because readers share the lock. */
    final AtomicInteger unread = new AtomicInteger();

    long position = -1;

    /** Cleared by the last reader, under the read lock: the others have read it by then. */
    Received.@Nullable Message<T> message;
  }

  private final List<Slot<T>> slots = new ArrayList<>();
  private final ReentrantLock mutex = new ReentrantLock();

  // Written under the mutex.
  private long tail;
  private int receivers;
  private WaitList forMessage = WaitList.EMPTY;
  private WaitList forDesertion = WaitList.EMPTY;
  private volatile boolean closed;

  BlockingChannel(int capacity) {
    for (int i = 0; i < capacity; i++) {
      slots.add(new Slot<>());
    }
  }

  @Override
  public int capacity() {
    return slots.size();
  }

  @Override
  public Status status() {
    mutex.lock();
    try {
      return new Status(tail, receivers, forMessage.size() + forDesertion.size());
    } finally {
      mutex.unlock();
    }
  }

  @Override
  public int send(Received.Message<T> message) {
    int readers;
    WaitList taken;
    mutex.lock();
    try {
      if (closed) {
        throw Channel.closedError();
      }
      readers = receivers;
      if (readers == 0) {
        return 0;
      }
      write(tail++, message, readers);
      taken = forMessage;
      forMessage = WaitList.EMPTY;
    } finally {
      mutex.unlock();
    }
    taken.wakeAll();
    return readers;
  }

  @Override
  public void close() {
    WaitList taken;
    mutex.lock();
    try {
      closed = true;
      taken = forMessage;
      forMessage = WaitList.EMPTY;
    } finally {
      mutex.unlock();
    }
    taken.wakeAll();
  }

  @Override
  public long subscribe() {
    mutex.lock();
    try {
      receivers++;
      return tail;
    } finally {
      mutex.unlock();
    }
  }

  @Override
  public long unsubscribe() {
    long end;
    WaitList taken = WaitList.EMPTY;
    mutex.lock();
    try {
      end = tail;
      if (--receivers == 0) {
        taken = forDesertion;
        forDesertion = WaitList.EMPTY;
      }
    } finally {
      mutex.unlock();
    }
    taken.wakeAll();
    return end;
  }

  @Override
  public Received<T> read(long position, LongPredicate claim) {
    // Before the slot: read after it, "closed" could hide a last message sent in between.
    boolean wasClosed = closed;
    Slot<T> slot = slotOf(position);
    long stamp = slot.lock.readLock();
    try {
      if (slot.position < position) {
        return wasClosed ? new Received.Closed<>() : new Received.Empty<>();
      }
      if (slot.position == position) {
        Received.Message<T> message = slot.message;
        if (claim.test(position) && slot.unread.decrementAndGet() == 0) {
          slot.message = null;
        }
        return message == null ? new Received.Empty<>() : message;
      }
    } finally {
      slot.lock.unlockRead(stamp);
    }
    return new Received.Lagged<>(status().tail() - capacity() - position);
  }

  @Override
  public boolean awaitMessage(ChannelWaiter waiter, long position) {
    mutex.lock();
    try {
      if (closed || tail != position) {
        return false;
      }
      forMessage = forMessage.with(waiter);
      return true;
    } finally {
      mutex.unlock();
    }
  }

  @Override
  public boolean awaitDesertion(ChannelWaiter waiter) {
    mutex.lock();
    try {
      if (receivers == 0) {
        return false;
      }
      forDesertion = forDesertion.with(waiter);
      return true;
    } finally {
      mutex.unlock();
    }
  }

  @Override
  public void abandonMessage(ChannelWaiter waiter) {
    mutex.lock();
    try {
      forMessage = forMessage.without(waiter);
    } finally {
      mutex.unlock();
    }
  }

  @Override
  public void abandonDesertion(ChannelWaiter waiter) {
    mutex.lock();
    try {
      forDesertion = forDesertion.without(waiter);
    } finally {
      mutex.unlock();
    }
  }

  private void write(long position, Received.Message<T> message, int readers) {
    Slot<T> slot = slotOf(position);
    long stamp = slot.lock.writeLock();
    try {
      slot.position = position;
      slot.message = message;
      slot.unread.setPlain(readers);
    } finally {
      slot.lock.unlockWrite(stamp);
    }
  }

  private Slot<T> slotOf(long position) {
    return slots.get((int) position & (slots.size() - 1));
  }
}
