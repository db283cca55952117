package org.bankbench.coarse;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.Supplier;
import org.bankbench.support.Backoff;
import org.bankbench.support.Handles;
import org.bankbench.support.Padded;
import org.bankbench.support.PaddedLong;
import org.bankbench.support.StackReserve;
import org.jspecify.annotations.Nullable;

/**
 * Runs operations one at a time. A thread that finds the lock held publishes its operation as a
 * request, and whoever holds the lock serves all published requests before it unlocks. So the data
 * stays in one core's cache, and the lock changes hands once for many operations.
 *
 * <p>A holder can leave without seeing the latest requests, so somebody must watch the lock. That
 * is the thread that pushed on the empty stack. Whoever takes its request takes those above it too,
 * so their callers watch only their own requests, and sleep until they are woken.
 *
 * <p>Blocking, but no call starves: at the latest, the next thread to take the lock serves it.
 *
 * <p>Source: Hendler, Incze, Shavit and Tzafrir, "Flat combining and the
 * synchronization-parallelism tradeoff" (SPAA 2010). Departures: a thread tries the lock before it
 * publishes; and requests are pushed on a stack, for one CAS each, where the paper keeps a record
 * for each thread. The holder would have to scan those records, and there can be a million virtual
 * threads.
 */
final class Combiner extends Padded {
  /** How often a holder goes back for new requests. Without a limit, its own call might not end. */
  static final int MAX_PASSES = 8;

  private static final long FREE = 0;
  private static final long HELD = 1;

  private final PaddedLong lock = PaddedLong.zero();
  private final RequestStack stack = new RequestStackWithTail();

  /** Runs the operation once, on this thread or another, and returns or throws what it did. */
  <T> T call(Supplier<T> operation) {
    StackReserve.ensure();
    if (!tryLock()) {
      return publishAndWait(new PendingCall<>(operation));
    }
    try {
      return operation.get();
    } finally {
      serveAndUnlock();
    }
  }

  private <T> T publishAndWait(PendingCall<T> request) {
    PendingCall<?> below;
    do {
      below = stack.top;
      request.next = below;
    } while (!RequestStack.TOP.compareAndSet(stack, below, request));
    if (below == null) {
      watchTheLock(request);
    } else {
      request.await();
    }
    return request.outcome();
  }

  /** Its sleeps are short, because all the requests above this one may depend on it. */
  private void watchTheLock(PendingCall<?> request) {
    for (int round = Backoff.pause(0); !request.isDone(); round = Backoff.pauseBriefly(round)) {
      if (tryLock()) {
        serveAndUnlock();
        return;
      }
    }
  }

  private boolean tryLock() {
    return lock.getVolatile() == FREE && lock.compareAndSet(FREE, HELD);
  }

  private void serveAndUnlock() {
    PendingCall<?> asleep = null;
    for (int pass = 0; pass < MAX_PASSES && stack.top != null; pass++) {
      var request = (PendingCall<?>) RequestStack.TOP.getAndSet(stack, (PendingCall<?>) null);
      for (; request != null; request = request.next) {
        if (request.serve()) {
          request.nextAsleep = asleep;
          asleep = request;
        }
      }
    }
    // A release store is enough: until it is visible, others merely find the lock still held.
    lock.setRelease(FREE);
    // Only now: a wake-up is a system call, which takes as long as a hundred operations.
    for (; asleep != null; asleep = asleep.nextAsleep) {
      asleep.wake();
    }
  }

  /** In a cache line of its own, so that a push disturbs no thread that polls. */
  private static class RequestStack extends Padded {
    static final VarHandle TOP = Handles.field(MethodHandles.lookup(), "top", PendingCall.class);

    /** Any thread pushes, by CAS; the holder of the lock takes all at once. */
    volatile @Nullable PendingCall<?> top;
  }

  @SuppressWarnings("unused") // Only a subclass can put padding behind the field.
  private static final class RequestStackWithTail extends RequestStack {
    private long p01, p02, p03, p04, p05, p06, p07, p08, p09, p10, p11, p12, p13, p14, p15;
  }
}
