package org.bankbench.locks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Objects;
import org.bankbench.support.Handles;
import org.bankbench.support.Padded;
import org.bankbench.support.Spin;
import org.jspecify.annotations.Nullable;

/**
 * Hierarchical CLH. Threads join a CLH queue for their NUMA node. The first of them, the master,
 * lets a batch gather for a moment, and then splices the whole batch into the global CLH queue with
 * one swap. The lock passes through a batch without leaving the NUMA node. Whoever arrives behind
 * the end of a batch is the next master.
 *
 * <p>The last node of a batch has two watchers: the next master of its NUMA node, and the master of
 * the next batch in the global queue. A node has room for one, so the batch gets a second node,
 * which is what the global queue holds. The master marks the last node before it takes the lock
 * itself, so that node's owner always knows which of the two to signal.
 *
 * <p>Source: Luchangco, Nussbaum and Shavit, "A hierarchical CLH queue lock" (2006).
 *
 * <p>Departures: a thread that finds the lock free joins the global queue directly. The combining
 * delay is the wait policy's spin. Nodes are not recycled, so they need no cluster id.
 */
final class HclhLock extends BasicLock {
  private static final VarHandle GLOBAL_TAIL =
      Handles.field(MethodHandles.lookup(), "globalTail", WaitNode.class);
  private static final VarHandle LOCAL_QUEUES =
      Handles.field(MethodHandles.lookup(), "localQueues", LocalQueue[].class);
  private static final WaitNode NO_PREDECESSOR = WaitNode.alreadySignalled();
  private static final long MAX_COMBINING_NANOS = 4_000;

  /**
   * Signalled when its owner releases the lock. The last node of a batch is signalled earlier, when
   * the batch is spliced, to tell the thread behind it that it is the next master.
   */
  private static final class HclhNode extends WaitNode {
    /** Set by the master if this node ends a batch: the paper's {@code tail_when_spliced}. */
    @Nullable WaitNode batchReleased;
  }

  private static final class LocalQueue extends Padded {
    static final VarHandle TAIL = Handles.field(MethodHandles.lookup(), "tail", HclhNode.class);

    /** The node of the last thread to arrive on this NUMA node. */
    volatile @Nullable HclhNode tail;
  }

  private final Topology topology;

  /** The node that the end of the last batch signals; signalled exactly when the lock is free. */
  private volatile WaitNode globalTail = NO_PREDECESSOR;

  /** Set once, by the first thread that has to wait. */
  private volatile LocalQueue @Nullable [] localQueues;

  /** The node that the holder has to signal. */
  private @Nullable WaitNode holder;

  HclhLock(WaitPolicy policy, Topology topology) {
    super(policy);
    this.topology = topology;
  }

  @Override
  public void lock() {
    if (tryLock()) {
      return;
    }
    LocalQueue local = localQueues()[topology.currentNode()];
    HclhNode mine = new HclhNode();
    HclhNode predecessor = (HclhNode) LocalQueue.TAIL.getAndSet(local, mine);
    if (predecessor != null) {
      predecessor.await(policy);
    }
    if (predecessor == null || predecessor.batchReleased != null) {
      letBatchGather();
      splice(local).await(policy);
    }
    holder = mine.batchReleased == null ? mine : mine.batchReleased;
  }

  @Override
  public boolean tryLock() {
    WaitNode last = globalTail;
    if (!last.isSignalled()) {
      return false;
    }
    WaitNode mine = new WaitNode();
    if (!GLOBAL_TAIL.compareAndSet(this, last, mine)) {
      return false;
    }
    holder = mine;
    return true;
  }

  @Override
  public void unlock() {
    WaitNode mine = checkHeld(holder);
    holder = null;
    mine.signal();
  }

  /** The combining delay. It ends early if the lock falls idle. */
  private void letBatchGather() {
    long longest = Spin.deadlineIn(MAX_COMBINING_NANOS);
    long deadline = policy.spinDeadline();
    while (policy.keepsSpinning(deadline)
        && !Spin.hasPassed(longest)
        && !globalTail.isSignalled()) {
      Thread.onSpinWait();
    }
  }

  /** Ends the master's batch, queues it globally, and returns the node of the batch before it. */
  private WaitNode splice(LocalQueue local) {
    HclhNode last = Objects.requireNonNull(local.tail, "the master itself is queued");
    WaitNode batchReleased = new WaitNode();
    WaitNode previousBatch = (WaitNode) GLOBAL_TAIL.getAndSet(this, batchReleased);
    last.batchReleased = batchReleased;
    last.signal();
    return previousBatch;
  }

  private LocalQueue[] localQueues() {
    LocalQueue[] queues;
    while ((queues = localQueues) == null) {
      LocalQueue[] made = new LocalQueue[topology.nodes()];
      Arrays.setAll(made, _ -> new LocalQueue());
      LOCAL_QUEUES.compareAndSet(this, null, made);
    }
    return queues;
  }
}
