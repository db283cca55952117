package org.bankbench.locks;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongBinaryOperator;
import java.util.function.Predicate;
import org.bankbench.support.Spin;

/**
 * The threads that wait for a {@link NumaMcsLock}. Each joins the MCS queue of its NUMA node, and
 * only the head of a queue competes for the flag. Mutual exclusion rests on the flag alone. The
 * queues only thin out the competition, so it is harmless that a thread may wake on another node
 * than the one it queued on.
 *
 * <p>Departures from the published lock:
 *
 * <ul>
 *   <li>A head spins only for a while and then parks in a {@link WaitQueue}. In the source it spins
 *       for ever, and can keep the holder from the only carrier.
 *   <li>A head does not always poll; see {@link HeadSpinning}.
 *   <li>One that has backed off or slept leaves its queue when it takes the flag, not when it
 *       releases it. The next head then wakes during the critical section.
 *   <li>The source has no hand-over, and lets a thread that locks again at once starve the heads.
 *   <li>Waiters can give up; see {@link AbortableQueue}.
 *   <li>The node is looked up on joining a queue. A cache for each carrier needs JDK internals.
 * </ul>
 */
final class NumaMcsWaiters {
  /** Linked now. Linking it in a release could take more stack than {@code lock()} reserved. */
  private static final Predicate<HeadNode> IS_OVERDUE = HeadNode::isOverdue;

  /** One sleep of a queue's head. */
  private static final class HeadNode extends WaitNode {
    final long overdueAt;

    /** Set by a releaser before it signals the node, if the lock comes with that. */
    boolean handedOver;

    HeadNode(long overdueAt) {
      this.overdueAt = overdueAt;
    }

    boolean isOverdue() {
      return Spin.hasPassed(overdueAt);
    }
  }

  private final NumaMcsLock lock;
  private final WaitPolicy policy;
  private final Topology topology;
  private final LongBinaryOperator overdueAt;
  private final AbortableQueue[] queues;
  private final WaitQueue<HeadNode> parkedHeads = new WaitQueue<>();
  private final HeadSpinning spinning;

  NumaMcsWaiters(
      NumaMcsLock lock, WaitPolicy policy, Topology topology, LongBinaryOperator overdueAt) {
    this.lock = lock;
    this.policy = policy;
    this.topology = topology;
    this.overdueAt = overdueAt;
    spinning = new HeadSpinning(lock, policy);
    queues = new AbortableQueue[topology.nodes()];
    Arrays.setAll(queues, _ -> new AbortableQueue());
  }

  /** Has this class initialised, and links what a release may be the first to call. */
  static void initialise() {
    Objects.requireNonNull(new AbortableQueue().awaitTurn(WaitPolicy.SPIN, WaitLimit.NONE))
        .passTurn(WaitPolicy.SPIN);
  }

  /** Waits for the flag and takes it. Returns false if the limit came first. */
  boolean acquire(WaitLimit limit) {
    long arrival = System.nanoTime();
    int node = topology.currentNode();
    AbortableQueue.Node head = queues[node].awaitTurn(policy, limit);
    if (head == null) {
      return false;
    }
    boolean keepsTurn = false;
    try {
      spinning.giveWay(node, queues, limit);
      boolean eager = spinning.isEager();
      // A thread that found the queue empty has only just seen the flag taken.
      boolean looksAtOnce = eager || head.hasWaited();
      if (!(looksAtOnce && spinning.tryBriefly(eager))) {
        long overdue = overdueAt.applyAsLong(arrival, System.nanoTime());
        if (!spinning.spinForFlag(eager, overdue, limit)) {
          return sleepForFlag(eager, overdue, limit);
        }
      }
      keepsTurn = eager;
      if (keepsTurn) {
        lock.passOnRelease(head);
      }
      return true;
    } finally {
      if (!keepsTurn) {
        head.passTurn(policy);
      }
    }
  }

  private boolean sleepForFlag(boolean eager, long overdue, WaitLimit limit) {
    do {
      HeadNode node = new HeadNode(overdue);
      if (limit.isReached() || !parkedHeads.sleepWhile(() -> !lock.isFree(), node, policy, limit)) {
        return false;
      }
      if (node.isSignalled() && node.handedOver) {
        lock.acceptHandOver();
        return true;
      }
      // A woken head must try the flag before it gives up, or its wake-up would be lost.
    } while (!spinning.tryBriefly(false) && !spinning.spinForFlag(eager, overdue, limit));
    return true;
  }

  /** For the holder: gives the flag to the head that has slept longest, if that is overdue. */
  boolean tryHandOver() {
    HeadNode head = parkedHeads.takeFirstIf(IS_OVERDUE);
    if (head == null) {
      return false;
    }
    lock.beginHandOver();
    head.handedOver = true;
    return head.trySignal();
  }

  /** Call this after freeing the flag. */
  void wakeOne() {
    parkedHeads.wakeOne();
  }
}
