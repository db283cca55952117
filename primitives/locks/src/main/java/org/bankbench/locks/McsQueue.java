package org.bankbench.locks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.bankbench.support.Handles;
import org.bankbench.support.Padded;
import org.jspecify.annotations.Nullable;

/** The queue of {@link McsLock} on its own, for the locks that are built from several. */
final class McsQueue<N extends QueueNode<N>> extends Padded {
  private static final VarHandle TAIL =
      Handles.field(MethodHandles.lookup(), "tail", QueueNode.class);

  /** The last node, or null when the queue is empty. Swapped by each arrival. */
  private volatile @Nullable N tail;

  /** Appends a node, and returns its predecessor or null if it is the head. */
  @SuppressWarnings("unchecked") // Only an N is ever stored.
  @Nullable N join(N node) {
    N predecessor = (N) TAIL.getAndSet(this, node);
    if (predecessor != null) {
      predecessor.next = node;
    }
    return predecessor;
  }

  boolean isEmpty() {
    return tail == null;
  }

  /** Makes a node the head if the queue is empty. */
  boolean joinIfEmpty(N node) {
    return tail == null && TAIL.compareAndSet(this, null, node);
  }

  /** Removes the head, and returns its successor, yet to be told, or null if there is none. */
  @Nullable N leave(N head, WaitPolicy policy) {
    if (head.next == null && TAIL.compareAndSet(this, head, null)) {
      return null;
    }
    return head.awaitNext(policy);
  }
}
