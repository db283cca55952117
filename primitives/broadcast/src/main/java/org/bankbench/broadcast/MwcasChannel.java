package org.bankbench.broadcast;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.UnaryOperator;
import org.bankbench.mwcas.Mwcas;
import org.bankbench.mwcas.RefCell;
import org.bankbench.support.Handles;
import org.jspecify.annotations.Nullable;

/**
 * The channel without locks. The tail is an immutable value in one cell, and each slot is another
 * cell. Receivers wait for the tail's position in the tail's {@link ClosableWaitList}. A send
 * changes the tail and a slot in one {@link Mwcas}, so it publishes and takes the list at one
 * instant, and then it closes the list. A receiver that enlists therefore either gets in and is
 * woken, or finds the message. Everything else changes only the tail, with one compare-and-set.
 *
 * <p>Each method takes effect at its successful compare-and-set or, if it changes nothing, at its
 * last read of a cell. Lock-free. A sender that stalls after publishing delays the wake-up of the
 * waiters it took, and nobody else.
 */
final class MwcasChannel<T> implements Channel<T> {
  private record Tail(
      long position,
      int receivers,
      boolean closed,
      ClosableWaitList forMessage,
      WaitList forDesertion) {
    Tail afterSend(ClosableWaitList forNext) {
      return new Tail(position + 1, receivers, closed, forNext, forDesertion);
    }

    Tail afterClose() {
      return new Tail(position, receivers, true, forMessage, forDesertion);
    }

    Tail withReceivers(int count) {
      return new Tail(
          position, count, closed, forMessage, count == 0 ? WaitList.EMPTY : forDesertion);
    }

    Tail withForDesertion(WaitList waiters) {
      return new Tail(position, receivers, closed, forMessage, waiters);
    }
  }

  /**
   * One message in a slot. Each send makes a new one, so a late reader cannot count itself against
   * a later message, and the count needs no cell: it is never part of a larger atomic step.
   */
  private static final class SlotEntry<T> {
    final long position;
    final ReceiverWords unread;

    /** Cleared by the last reader: the others have read it by then. */
    Received.@Nullable Message<T> message;

    SlotEntry(long position, Received.Message<T> message, ReceiverWords unread) {
      this.position = position;
      this.message = message;
      this.unread = unread;
    }

    Received<T> read(LongPredicate claim) {
      Received.Message<T> found = message;
      if (claim.test(position) && unread.countDown()) {
        message = null;
      }
      return found == null ? new Received.Empty<>() : found;
    }
  }

  /**
   * The shared words that receivers write after a send: how many have yet to read its message, and
   * who waits for the next. A receiver mostly writes one just after the other, so they lie side by
   * side and cost it one cache miss. They are padded behind too, since what the send allocates next
   * is read by every receiver.
   */
  @SuppressWarnings("unused")
  private static final class ReceiverWords extends ClosableWaitList {
    private static final VarHandle UNREAD =
        Handles.field(MethodHandles.lookup(), "unread", long.class);

    /** A long, so that it comes before the padding. Not volatile: the send publishes it. */
    private long unread;

    private long p01, p02, p03, p04, p05, p06, p07, p08, p09, p10, p11, p12, p13, p14, p15;

    ReceiverWords(int readers) {
      unread = readers;
    }

    /** Counts one reader, and says whether it was the last. */
    boolean countDown() {
      return (long) UNREAD.getAndAdd(this, -1L) == 1;
    }
  }

  private final RefCell<Tail> tail =
      new RefCell<>(new Tail(0, 0, false, new ClosableWaitList(), WaitList.EMPTY));
  private final List<RefCell<@Nullable SlotEntry<T>>> slots = new ArrayList<>();

  MwcasChannel(int capacity) {
    for (int i = 0; i < capacity; i++) {
      slots.add(new RefCell<@Nullable SlotEntry<T>>(null));
    }
  }

  @Override
  public int capacity() {
    return slots.size();
  }

  @Override
  public Status status() {
    Tail now = tail.get();
    return new Status(now.position, now.receivers, now.forMessage.size() + now.forDesertion.size());
  }

  @Override
  public int send(Received.Message<T> message) {
    while (true) {
      Tail seen = tail.get();
      if (seen.closed) {
        throw Channel.closedError();
      }
      if (seen.receivers == 0) {
        return 0;
      }
      RefCell<@Nullable SlotEntry<T>> slot = slotOf(seen.position);
      ReceiverWords words = new ReceiverWords(seen.receivers);
      if (new Mwcas()
          .change(tail, seen, seen.afterSend(words))
          .change(slot, slot.get(), new SlotEntry<>(seen.position, message, words))
          .commit()) {
        seen.forMessage.closeAndWake();
        return seen.receivers;
      }
    }
  }

  @Override
  public void close() {
    getAndUpdate(Tail::afterClose).forMessage.closeAndWake();
  }

  @Override
  public long subscribe() {
    return getAndUpdate(seen -> seen.withReceivers(seen.receivers + 1)).position;
  }

  @Override
  public long unsubscribe() {
    Tail before = getAndUpdate(seen -> seen.withReceivers(seen.receivers - 1));
    if (before.receivers == 1) {
      before.forDesertion.wakeAll();
    }
    return before.position;
  }

  @Override
  public Received<T> read(long position, LongPredicate claim) {
    while (true) {
      SlotEntry<T> entry = slotOf(position).get();
      if (entry != null && entry.position == position) {
        return entry.read(claim);
      }
      Tail now = tail.get();
      if (now.position == position) {
        return now.closed ? new Received.Closed<>() : new Received.Empty<>();
      }
      long missed = now.position - capacity() - position;
      if (missed > 0) {
        return new Received.Lagged<>(missed);
      }
      // The message was sent between the two reads.
    }
  }

  @Override
  public boolean awaitMessage(ChannelWaiter waiter, long position) {
    Tail seen = tail.get();
    return !seen.closed && seen.position == position && seen.forMessage.add(waiter);
  }

  @Override
  public boolean awaitDesertion(ChannelWaiter waiter) {
    while (true) {
      Tail seen = tail.get();
      if (seen.receivers == 0) {
        return false;
      }
      if (tail.compareAndSet(seen, seen.withForDesertion(seen.forDesertion.with(waiter)))) {
        return true;
      }
    }
  }

  @Override
  public void abandonMessage(ChannelWaiter waiter) {
    tail.get().forMessage.remove(waiter);
  }

  @Override
  public void abandonDesertion(ChannelWaiter waiter) {
    getAndUpdate(seen -> seen.withForDesertion(seen.forDesertion.without(waiter)));
  }

  private Tail getAndUpdate(UnaryOperator<Tail> change) {
    Tail seen;
    do {
      seen = tail.get();
    } while (!tail.compareAndSet(seen, change.apply(seen)));
    return seen;
  }

  private RefCell<@Nullable SlotEntry<T>> slotOf(long position) {
    return slots.get((int) position & (slots.size() - 1));
  }
}
