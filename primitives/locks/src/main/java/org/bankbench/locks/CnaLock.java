package org.bankbench.locks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.ThreadLocalRandom;
import org.bankbench.support.Handles;
import org.jspecify.annotations.Nullable;

/**
 * The compact NUMA-aware lock: MCS whose releaser looks for a successor on its own NUMA node. The
 * waiters it passes over move to a secondary queue, which travels from holder to holder. That queue
 * goes back in front of the main one when no local waiter is left, and now and then at random, so
 * that nobody starves. The lock's shared state is one word however many NUMA nodes there are.
 *
 * <p>Only the holder rearranges the queues. It never moves the last node of the main queue, whose
 * link an arrival may be writing.
 *
 * <p>Source: Dice and Kogan, "Compact NUMA-aware locks" (2019), without the optional shuffle
 * reduction. The paper packs the secondary queue's head into the word that a waiter spins on; here
 * it is a field of the node.
 */
final class CnaLock extends BasicLock {
  /** One hand-over in this many ignores locality, as in the paper. */
  static final int FAIRNESS_ODDS = 1 << 16;

  private static final VarHandle TAIL =
      Handles.field(MethodHandles.lookup(), "tail", CnaNode.class);
  private static final int UNKNOWN = -1;

  private static final class CnaNode extends QueueNode<CnaNode> {
    /** Written before the node is linked, and only if it has to wait. */
    int numaNode = UNKNOWN;

    /** The waiters set aside so far. Written by the thread that hands the lock to this node. */
    @Nullable Secondary secondary;
  }

  /** A chain of nodes whose last link is null. */
  private record Secondary(CnaNode first, CnaNode last) {}

  private final Topology topology;
  private final int fairnessOdds;

  /** The last node of the main queue, or null when the lock is free. */
  private volatile @Nullable CnaNode tail;

  private @Nullable CnaNode holder;

  CnaLock(WaitPolicy policy, Topology topology, int fairnessOdds) {
    super(policy);
    this.topology = topology;
    this.fairnessOdds = fairnessOdds;
  }

  @Override
  public void lock() {
    if (tryLock()) {
      return;
    }
    CnaNode mine = new CnaNode();
    // Asked before the swap, so that a releaser never waits for a link during a system call.
    mine.numaNode = topology.currentNode();
    CnaNode predecessor = (CnaNode) TAIL.getAndSet(this, mine);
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
    CnaNode mine = new CnaNode();
    if (!TAIL.compareAndSet(this, null, mine)) {
      return false;
    }
    holder = mine;
    return true;
  }

  @Override
  public void unlock() {
    CnaNode mine = checkHeld(holder);
    holder = null;
    Secondary secondary = mine.secondary;
    if (mine.next == null) {
      // The main queue looks empty, so the secondary one, if any, becomes the main one.
      if (TAIL.compareAndSet(this, mine, secondary == null ? null : secondary.last())) {
        if (secondary != null) {
          secondary.first().signal();
        }
        return;
      }
    }
    CnaNode next = mine.awaitNext(policy);
    boolean keepLocal = ThreadLocalRandom.current().nextInt(fairnessOdds) != 0;
    if (keepLocal && handOverLocally(mine, next)) {
      return;
    }
    if (secondary == null) {
      next.signal();
    } else {
      secondary.last().next = next;
      secondary.first().signal();
    }
  }

  /** Hands the lock to the first waiter from the holder's NUMA node, if there is one. */
  private boolean handOverLocally(CnaNode mine, CnaNode next) {
    int here = mine.numaNode == UNKNOWN ? topology.currentNode() : mine.numaNode;
    CnaNode lastSkipped = null;
    for (CnaNode waiter = next; waiter != null; lastSkipped = waiter, waiter = waiter.next) {
      if (waiter.numaNode == here) {
        waiter.secondary =
            lastSkipped == null ? mine.secondary : setAside(mine.secondary, next, lastSkipped);
        waiter.signal();
        return true;
      }
    }
    return false;
  }

  /** Returns the secondary queue with the nodes {@code first..last} at its end. */
  private static Secondary setAside(@Nullable Secondary secondary, CnaNode first, CnaNode last) {
    last.next = null;
    if (secondary == null) {
      return new Secondary(first, last);
    }
    secondary.last().next = first;
    return new Secondary(secondary.first(), last);
  }
}
