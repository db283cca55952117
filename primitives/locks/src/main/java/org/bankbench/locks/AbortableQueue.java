package org.bankbench.locks;

import org.jspecify.annotations.Nullable;

/**
 * An MCS queue that a waiter can leave, for timed and interruptible acquisition. Its head has a
 * turn at something; the others wait for theirs.
 *
 * <p>A waiter leaves by cancelling its node, and the head skips such nodes when it passes the turn
 * on. One compare-and-set on the node decides between leaving and getting the turn.
 *
 * <p>A leaver also unlinks itself, or polling a long-held lock would grow the queue without end.
 * That needs no atomic step: a link is only ever redirected across cancelled nodes, and
 * cancellation is final. Whichever racing write comes last, every waiter stays reachable.
 */
final class AbortableQueue {
  /** A thread's place in the queue. */
  static final class Node extends QueueNode<Node> {
    /** An earlier node with only cancelled ones in between; null at the head. Set by the owner. */
    private volatile @Nullable Node previous;

    private final McsQueue<Node> queue;

    private Node(McsQueue<Node> queue) {
      this.queue = queue;
    }

    /** Says whether there was a thread in front of this one. */
    boolean hasWaited() {
      return isSignalled();
    }

    /** For the head: leaves, and gives the turn to the first thread that still waits. */
    void passTurn(WaitPolicy policy) {
      Node successor = this;
      do {
        successor = queue.leave(successor, policy);
      } while (successor != null && !successor.trySignal());
    }
  }

  private final McsQueue<Node> queue = new McsQueue<>();

  /** Joins the queue. Returns the node once it is the head, or null if the limit comes first. */
  @Nullable Node awaitTurn(WaitPolicy policy, WaitLimit limit) {
    Node mine = new Node(queue);
    Node predecessor = queue.join(mine);
    if (predecessor != null) {
      mine.previous = predecessor;
      if (!mine.await(policy, limit, policy.queueSpinDeadline())) {
        unlink(mine, predecessor);
        return null;
      }
      mine.previous = null;
    }
    return mine;
  }

  boolean isEmpty() {
    return queue.isEmpty();
  }

  private static void unlink(Node cancelled, Node predecessor) {
    Node kept = predecessor;
    Node earlier;
    while (kept.isCancelled() && (earlier = kept.previous) != null) {
      kept = earlier;
    }
    cancelled.previous = kept;
    // The last node has to stay, because the next arrival links to it.
    Node successor = cancelled.next;
    kept.next = successor == null ? cancelled : successor;
  }
}
