package org.bankbench.broadcast;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongPredicate;
import org.bankbench.support.StackReserve;
import org.jspecify.annotations.Nullable;

/**
 * One subscription. It sees each message sent after it began, in the order that all receivers
 * share, or learns how many it missed. A wait that is interrupted, cancelled or timed out loses no
 * message.
 *
 * <p>Like an iterator, it serves one receive at a time; one that starts while another is waiting
 * gets an {@link IllegalStateException}. Any thread may call the other methods at any time.
 */
public final class Receiver<T> implements AutoCloseable {
  private static final long CLOSED = -1;
  private static final long NO_LIMIT = Long.MAX_VALUE;

  private final Channel<T> channel;

  /**
   * The next position to read, or {@code CLOSED}. Whoever moves it past a message counts that
   * message as read, so a receive that races with {@link #close} cannot count it twice.
   */
  private final AtomicLong position;

  private final LongPredicate advance;

  /**
   * The latest wait. A receive writes this and then reads {@code position}; {@code close} writes
   * {@code position} and then reads this. So one of them ends the wait.
   */
  private volatile @Nullable ChannelWaiter waiter;

  /** The latest future, until its outcome has been accounted for. */
  private final AtomicReference<@Nullable Promise> promise = new AtomicReference<>();

  Receiver(Channel<T> channel) {
    StackReserve.ensure();
    this.channel = channel;
    position = new AtomicLong(channel.subscribe());
    advance = at -> position.compareAndSet(at, at + 1);
  }

  /** Returns what is next, or {@code Empty}, without waiting. */
  public Received<T> poll() {
    StackReserve.ensure();
    beginReceive();
    return take();
  }

  /**
   * Waits for what is next. Never returns {@code Empty}.
   *
   * @throws InterruptedException if the thread is interrupted before or during the call
   */
  public Received<T> receive() throws InterruptedException {
    return receive(NO_LIMIT);
  }

  /**
   * Waits for what is next, and returns {@code Empty} if the time runs out. A limit of zero or less
   * does not wait.
   *
   * @throws InterruptedException if the thread is interrupted before or during the call
   */
  public Received<T> receive(Duration limit) throws InterruptedException {
    return receive(TimeUnit.NANOSECONDS.convert(limit));
  }

  private Received<T> receive(long nanos) throws InterruptedException {
    throwIfInterrupted();
    Received<T> received = poll();
    if (received instanceof Received.Empty && nanos > 0) {
      sleep(nanos);
      throwIfInterrupted();
      return take();
    }
    return received;
  }

  /**
   * Returns a future for what is next, which is never {@code Empty}. If anybody else ends the
   * future first, as {@code cancel} and {@code orTimeout} do, the message stays for the next call.
   * Dependent actions never run inside a sender's call: a future that had to wait completes on a
   * new virtual thread.
   */
  public CompletableFuture<Received<T>> receiveAsync() {
    return receiveAsync(Thread::startVirtualThread);
  }

  CompletableFuture<Received<T>> receiveAsync(Executor executor) {
    Received<T> ready = poll();
    if (!(ready instanceof Received.Empty)) {
      return CompletableFuture.completedFuture(ready);
    }
    Promise made = new Promise(position.get());
    promise.set(made);
    ChannelWaiter delivery = new ChannelWaiter(() -> executor.execute(made::deliver));
    if (enlist(delivery)) {
      delivery.abandonIfEndedEarly(made.future, channel::abandonMessage);
    } else {
      made.deliver();
    }
    return made.future;
  }

  /** Returns how many messages this receiver is behind, overwritten ones included; 0 if closed. */
  public long backlog() {
    StackReserve.ensure();
    Promise last = promise.get();
    if (last != null) {
      last.settle();
    }
    long at = position.get();
    return at == CLOSED ? 0 : channel.status().tail() - at;
  }

  /** Returns a new receiver for the messages sent from now on. */
  public Receiver<T> resubscribe() {
    return new Receiver<>(channel);
  }

  /**
   * Leaves the channel and gives up the unread messages. A receive that is waiting, and every later
   * one, gets {@code Closed}. Closing twice does no harm.
   */
  @Override
  public void close() {
    StackReserve.ensure();
    long from = position.getAndSet(CLOSED);
    if (from == CLOSED) {
      return;
    }
    long end = channel.unsubscribe();
    for (long unread = Math.max(from, end - channel.capacity()); unread < end; unread++) {
      channel.read(unread, _ -> true);
    }
    ChannelWaiter last = waiter;
    if (last != null && last.isWaiting()) {
      last.wake();
      channel.abandonMessage(last);
    }
  }

  private void beginReceive() {
    Promise lastPromise = promise.get();
    ChannelWaiter lastWaiter = waiter;
    boolean busy =
        lastPromise == null
            ? lastWaiter != null && lastWaiter.isWaiting()
            : !lastPromise.future.isDone();
    if (busy && position.get() != CLOSED) {
      throw new IllegalStateException("another receive is waiting; cancel it or resubscribe");
    }
    // A wait that is still open must stay where a close in progress will find it.
    if (!busy && lastPromise != null) {
      lastPromise.settle();
      promise.set(null);
      waiter = null;
    }
  }

  private Received<T> take() {
    long at = position.get();
    Received<T> found = read(at, advance);
    if (found instanceof Received.Lagged<T>(long missed)) {
      position.compareAndSet(at, at + missed);
    }
    return found;
  }

  private Received<T> read(long at, LongPredicate claim) {
    if (at != CLOSED) {
      Received<T> found = channel.read(at, claim);
      // After a close, the slot may have been let go, or hold a message meant only for others.
      if (position.get() != CLOSED) {
        return found;
      }
    }
    return new Received.Closed<>();
  }

  /** Returns when there is something to take, the time is up or the thread is interrupted. */
  private void sleep(long nanos) {
    Thread thread = Thread.currentThread();
    ChannelWaiter sleeper = new ChannelWaiter(() -> LockSupport.unpark(thread));
    if (!enlist(sleeper)) {
      return;
    }
    long start = nanos == NO_LIMIT ? 0 : System.nanoTime();
    long left = nanos;
    while (sleeper.isWaiting() && left > 0 && !thread.isInterrupted()) {
      if (nanos == NO_LIMIT) {
        LockSupport.park(this);
      } else {
        LockSupport.parkNanos(this, left);
        left = nanos - (System.nanoTime() - start);
      }
    }
    if (sleeper.isWaiting()) {
      channel.abandonMessage(sleeper);
    }
  }

  /** Returns false, and leaves nothing enlisted, if there is no need to wait after all. */
  private boolean enlist(ChannelWaiter next) {
    if (!channel.awaitMessage(next, position.get())) {
      return false;
    }
    waiter = next;
    if (position.get() == CLOSED) {
      channel.abandonMessage(next);
      return false;
    }
    return true;
  }

  private static void throwIfInterrupted() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }

  /**
   * A receive that waits in a future. The user may end that future at any moment, so nothing leaves
   * the channel until the future has accepted it: look, complete, and only then move on.
   */
  private final class Promise {
    final CompletableFuture<Received<T>> future = new CompletableFuture<>();
    private final long at;

    /** Written before it is offered to the future, which publishes it. */
    private @Nullable Received<T> offered;

    Promise(long at) {
      this.at = at;
    }

    void deliver() {
      Received<T> found = read(at, _ -> false);
      offered = found;
      future.complete(found);
      settle();
      // An idle receiver must not keep its last message alive.
      promise.compareAndSet(this, null);
    }

    /** Moves past what the future accepted, if anything. Any thread may call this, and again. */
    @SuppressWarnings("ReferenceEquality") // An equal value from the user is no delivery.
    void settle() {
      if (future.state() != Future.State.SUCCESS) {
        return;
      }
      Received<T> accepted = future.resultNow();
      if (accepted != offered) {
        return;
      }
      if (accepted instanceof Received.Message) {
        channel.read(at, advance);
        // The message may have been overwritten since, and then nothing was claimed.
        position.compareAndSet(at, at + 1);
      } else if (accepted instanceof Received.Lagged<T>(long missed)) {
        position.compareAndSet(at, at + missed);
      }
    }
  }
}
