package assignment;

import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/** CLH, with a new node for each acquisition. */
public class QueueLock {
  private static final class Node {
    volatile boolean released;
  }

  private final AtomicReference<Node> tail = new AtomicReference<>();
  private Node holder;

  public void lock() {
    Node mine = new Node();
    Node ahead = tail.getAndSet(mine);
    for (int round = 0; ahead != null && !ahead.released; round++) {
      if (round > 100) {
        LockSupport.parkNanos(1000);
      }
    }
    holder = mine;
  }

  public void unlock() {
    holder.released = true;
  }
}
