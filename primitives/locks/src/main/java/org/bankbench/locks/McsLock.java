package org.bankbench.locks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.bankbench.support.Handles;
import org.jspecify.annotations.Nullable;

/**
 * A linked queue whose head holds the lock. A thread swaps its node into the tail, links it behind
 * its predecessor and waits at its own node; a release signals the successor's. First come, first
 * served, and a hand-over touches one waiter's cache line however many wait.
 *
 * <p>The weak spot is between the swap and the link: a releaser that has no successor yet, but is
 * no longer the tail, must wait for the link.
 *
 * <p>Source: Mellor-Crummey and Scott, "Algorithms for scalable synchronization on shared-memory
 * multiprocessors" (1991).
 */
final class McsLock extends BasicLock {
  private static final VarHandle TAIL =
      Handles.field(MethodHandles.lookup(), "tail", McsNode.class);

  private static final class McsNode extends QueueNode<McsNode> {}

  /** The node of the last thread to arrive, or null when the lock is free. */
  private volatile @Nullable McsNode tail;

  private @Nullable McsNode holder;

  McsLock(WaitPolicy policy) {
    super(policy);
  }

  @Override
  public void lock() {
    McsNode mine = new McsNode();
    McsNode predecessor = (McsNode) TAIL.getAndSet(this, mine);
    if (predecessor != null) {
      predecessor.next = mine;
      mine.await(policy);
    }
    holder = mine;
  }

  @Override
  public boolean tryLock() {
    if (tail != null) {
      return false;
    }
    McsNode mine = new McsNode();
    if (!TAIL.compareAndSet(this, null, mine)) {
      return false;
    }
    holder = mine;
    return true;
  }

  @Override
  public void unlock() {
    McsNode mine = checkHeld(holder);
    holder = null;
    if (mine.next == null && TAIL.compareAndSet(this, mine, null)) {
      return;
    }
    mine.awaitNext(policy).signal();
  }
}
