package org.bankbench.locks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.bankbench.support.Handles;
import org.jspecify.annotations.Nullable;

/**
 * A queue without links. A thread swaps a closed gate into the tail and waits at the gate that was
 * there, its predecessor's; a release opens the thread's own. First come, first served. Each gate
 * has one watcher, and a release never waits. The lock is free exactly when the tail is open.
 *
 * <p>Source: Craig, "Building FIFO and priority-queuing spin locks from atomic swap" (1993), and
 * Magnusson, Landin and Hagersten, "Queue locks on cache coherent multiprocessors" (1994).
 */
final class ClhLock extends BasicLock {
  private static final VarHandle TAIL = Handles.field(MethodHandles.lookup(), "tail", Gate.class);
  private static final Gate NO_PREDECESSOR = Gate.alreadyOpen();

  /** The gate of the last thread to arrive. */
  private volatile Gate tail = NO_PREDECESSOR;

  private @Nullable Gate holder;

  ClhLock(WaitPolicy policy) {
    super(policy);
  }

  @Override
  public void lock() {
    Gate mine = new Gate();
    Gate predecessor = (Gate) TAIL.getAndSet(this, mine);
    predecessor.await(policy);
    holder = mine;
  }

  @Override
  public boolean tryLock() {
    Gate last = tail;
    if (!last.isOpen()) {
      return false;
    }
    Gate mine = new Gate();
    if (!TAIL.compareAndSet(this, last, mine)) {
      return false;
    }
    holder = mine;
    return true;
  }

  @Override
  public void unlock() {
    Gate mine = checkHeld(holder);
    holder = null;
    mine.open();
  }
}
