package org.bankbench.locks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.bankbench.support.Handles;
import org.jspecify.annotations.Nullable;

/**
 * MCS in which the lock has a node of its own that stands in for the holder. A thread needs a node
 * only while it waits: once it has the lock, it copies its link to the stand-in and drops the node.
 * So an uncontended acquisition allocates nothing. First come, first served.
 *
 * <p>The tail is null when the lock is free, the stand-in when it is held and nobody waits, and
 * otherwise the last waiter's node.
 *
 * <p>Source: Auslander, Edelsohn, Krieger, Rosenburg and Wisniewski's lock for IBM's K42 system, as
 * given by Scott, "Shared-memory synchronization" (2013).
 */
final class K42Lock extends BasicLock {
  private static final VarHandle TAIL =
      Handles.field(MethodHandles.lookup(), "tail", K42Node.class);

  private static final class K42Node extends QueueNode<K42Node> {}

  /** Its link leads to the first waiter. Nobody waits on it. */
  private final K42Node standIn = new K42Node();

  private volatile @Nullable K42Node tail;

  K42Lock(WaitPolicy policy) {
    super(policy);
  }

  @Override
  public void lock() {
    while (!tryLock()) {
      K42Node predecessor = tail;
      if (predecessor == null) {
        continue;
      }
      K42Node mine = new K42Node();
      if (TAIL.compareAndSet(this, predecessor, mine)) {
        predecessor.next = mine;
        mine.await(policy);
        replaceWithStandIn(mine);
        return;
      }
    }
  }

  @Override
  public boolean tryLock() {
    return tail == null && TAIL.compareAndSet(this, null, standIn);
  }

  @Override
  public void unlock() {
    checkHeld(tail != null);
    if (standIn.next == null && TAIL.compareAndSet(this, standIn, null)) {
      return;
    }
    standIn.awaitNext(policy).signal();
  }

  private void replaceWithStandIn(K42Node mine) {
    if (mine.next == null) {
      // Cleared first: as soon as the stand-in is the tail, an arrival may link to it.
      standIn.next = null;
      if (TAIL.compareAndSet(this, mine, standIn)) {
        return;
      }
    }
    standIn.next = mine.awaitNext(policy);
  }
}
