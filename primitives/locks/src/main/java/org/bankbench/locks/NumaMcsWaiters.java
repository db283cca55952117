package org.bankbench.locks;

import java.util.Arrays;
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
 *   <li>A head leaves its queue when it takes the flag, not when it releases it. The next head then
 *       wakes during the critical section instead of after it.
 *   <li>The source has no hand-over, and lets a thread that locks again at once starve the heads.
 *   <li>Waiters can give up; see {@link AbortableQueue}.
 *   <li>The node is looked up on joining a queue. A cache for each carrier needs JDK internals.
 * </ul>
 */
final class NumaMcsWaiters {
  // A head backs off exponentially. Each look at the flag takes its cache line from the holder, and
  // winning it from a thread that is about to lock again costs a park and a wake-up, to no gain.
  private static final long FIRST_BACKOFF_NANOS = 250;
  private static final long LONGEST_BACKOFF_NANOS = 8_000;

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
  private final SpinHistory headSpinning = new SpinHistory();

  NumaMcsWaiters(
      NumaMcsLock lock, WaitPolicy policy, Topology topology, LongBinaryOperator overdueAt) {
    this.lock = lock;
    this.policy = policy;
    this.topology = topology;
    this.overdueAt = overdueAt;
    queues = new AbortableQueue[topology.nodes()];
    Arrays.setAll(queues, _ -> new AbortableQueue());
  }

  /** Does nothing but have this class initialised. */
  static void initialise() {}

  /** Waits for the flag and takes it. Returns false if the limit came first. */
  boolean acquire(WaitLimit limit) {
    long arrival = System.nanoTime();
    AbortableQueue queue = queues[topology.currentNode()];
    AbortableQueue.Node head = queue.awaitTurn(policy, limit);
    if (head == null) {
      return false;
    }
    try {
      return acquireAsHead(overdueAt.applyAsLong(arrival, System.nanoTime()), limit);
    } finally {
      queue.passTurn(head, policy);
    }
  }

  private boolean acquireAsHead(long overdue, WaitLimit limit) {
    // A woken head must try the flag before it gives up, or its wake-up would be lost.
    while (!spinForFlag(overdue, limit)) {
      HeadNode node = new HeadNode(overdue);
      if (limit.isReached() || !parkedHeads.sleepWhile(() -> !lock.isFree(), node, policy, limit)) {
        return false;
      }
      if (node.isSignalled() && node.handedOver) {
        lock.acceptHandOver();
        break;
      }
    }
    return true;
  }

  /** Tries the flag at least once. Returns false when it is time to sleep or to give up. */
  private boolean spinForFlag(long overdue, WaitLimit limit) {
    if (lock.isFree() && lock.tryFlag()) {
      return true;
    }
    long deadline = Spin.deadlineIn(headSpinning.worthwhileNanos());
    long backoff = FIRST_BACKOFF_NANOS;
    while (policy.keepsSpinning(deadline) && !Spin.hasPassed(overdue) && !limit.isReached()) {
      Spin.forNanos(backoff);
      backoff = Math.min(2 * backoff, LONGEST_BACKOFF_NANOS);
      if (lock.isFree() && lock.tryFlag()) {
        headSpinning.recordSuccess();
        return true;
      }
    }
    headSpinning.recordFailure();
    return false;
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
