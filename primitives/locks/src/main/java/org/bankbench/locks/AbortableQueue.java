package org.bankbench.locks;

import org.jspecify.annotations.Nullable;

/**
 * An MCS queue that a waiter can leave, for timed and interruptible acquisition. Its head has a
 * turn at something; the others wait for theirs.
 *
 * <p>A waiter leaves by abandoning its gate, and the head skips such gates when it passes the turn
 * on. One compare-and-set on the gate decides between leaving and getting the turn.
 *
 * <p>A leaver also unlinks itself, or polling a long-held lock would grow the queue without end.
 * That needs no atomic step: a link is only ever redirected across abandoned nodes, and abandonment
 * is final. Whichever racing write comes last, every waiter stays reachable.
 */
final class AbortableQueue {
  /** A thread's place in the queue. */
  static final class Node extends QueueNode<Node> {
    /** An earlier node with only abandoned ones in between; null at the head. Set by the owner. */
    private volatile @Nullable Node previous;
  }

  private final McsQueue<Node> queue = new McsQueue<>();

  /** Joins the queue. Returns the node once it is the head, or null if patience ends first. */
  @Nullable Node awaitTurn(WaitPolicy policy, Patience patience) {
    Node mine = new Node();
    Node predecessor = queue.join(mine);
    if (predecessor != null) {
      mine.previous = predecessor;
      if (!mine.await(policy, patience)) {
        unlink(mine, predecessor);
        return null;
      }
      mine.previous = null;
    }
    return mine;
  }

  /** Removes the head, and gives the turn to the first thread that still waits. */
  void passTurn(Node head, WaitPolicy policy) {
    Node successor = head;
    do {
      successor = queue.leave(successor, policy);
    } while (successor != null && !successor.tryOpen());
  }

  private static void unlink(Node abandoned, Node predecessor) {
    Node kept = predecessor;
    Node earlier;
    while (kept.isAbandoned() && (earlier = kept.previous) != null) {
      kept = earlier;
    }
    abandoned.previous = kept;
    // The last node has to stay, because the next arrival links to it.
    Node successor = abandoned.next;
    kept.next = successor == null ? abandoned : successor;
  }
}
