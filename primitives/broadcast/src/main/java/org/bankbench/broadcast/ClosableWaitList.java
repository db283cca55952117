package org.bankbench.broadcast;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.bankbench.support.Handles;
import org.bankbench.support.Padded;
import org.jspecify.annotations.Nullable;

/**
 * The waiters for one position of an {@link MwcasChannel}. Adding one writes only this one word, so
 * the tail, which every receiver reads, stays in every core's cache until the next send. Lock-free.
 */
class ClosableWaitList extends Padded {
  private static final VarHandle WAITERS =
      Handles.field(MethodHandles.lookup(), "waiters", WaitList.class);

  /** Null once the list is closed, which is final. */
  private volatile @Nullable WaitList waiters = WaitList.EMPTY;

  int size() {
    WaitList seen = waiters;
    return seen == null ? 0 : seen.size();
  }

  /** Returns false if the list is closed. */
  boolean add(ChannelWaiter waiter) {
    WaitList seen;
    while ((seen = waiters) != null) {
      if (WAITERS.compareAndSet(this, seen, seen.with(waiter))) {
        return true;
      }
    }
    return false;
  }

  /** Abandons a waiter of this list or of an earlier one. */
  void remove(ChannelWaiter waiter) {
    waiter.abandon();
    WaitList seen;
    do {
      seen = waiters;
    } while (seen != null && !WAITERS.compareAndSet(this, seen, seen.without(waiter)));
  }

  void closeAndWake() {
    WaitList taken = (WaitList) WAITERS.getAndSet(this, (WaitList) null);
    if (taken != null) {
      taken.wakeAll();
    }
  }
}
