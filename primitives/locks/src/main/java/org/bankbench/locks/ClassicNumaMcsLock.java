package org.bankbench.locks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.stream.Stream;
import org.bankbench.support.Backoff;
import org.bankbench.support.Handles;
import org.bankbench.support.Spin;
import org.jspecify.annotations.Nullable;

/**
 * NUMA_MCS as it was published; {@link NumaMcsLock} is our variant of it. One flag says whether the
 * lock is held, and each NUMA node has an MCS queue. A thread tries the flag once. If that fails it
 * joins the queue of its node, and waits there until it is the head. The head keeps polling the
 * flag, and stays in the queue while it holds the lock. Its release clears the flag, and then wakes
 * its successor. Unfair without bound: a newcomer can take the flag before any head.
 *
 * <p>Source: Korobeinikov's thesis on NUMA-aware locks for virtual threads (ITMO, 2023). It departs
 * from that only in {@link #pollTheFlag} and {@link #acquireQueued}, which say how.
 */
final class ClassicNumaMcsLock extends BasicLock {
  @Override
  public void lock() {
    if (!tryLock()) {
      acquireQueued();
    }
  }

  @Override
  public boolean tryLock() {
    return HELD.compareAndSet(this, false, true);
  }

  /** The source caches the NUMA node for each carrier, which needs JDK internals. */
  private void acquireQueued() {
    ClassicNode mine = new ClassicNode(queues().get(topology.currentNode()));
    if (mine.queue.join(mine) != null) {
      mine.await(policy, WaitLimit.NONE);
    }
    pollTheFlag();
    holder = mine;
  }

  @Override
  public void unlock() {
    checkHeld(held);
    ClassicNode mine = holder;
    holder = null;
    held = false;
    ClassicNode successor = mine == null ? null : mine.queue.leave(mine, policy);
    if (successor != null) {
      successor.signal();
    }
  }

  private static final VarHandle HELD =
      Handles.field(MethodHandles.lookup(), "held", boolean.class);
  private static final VarHandle QUEUES =
      Handles.field(MethodHandles.lookup(), "queues", List.class);

  /**
   * How long a virtual thread polls before it gives up its carrier. This is several times the
   * critical section of the thesis's main experiment, so there a head polls as in the source.
   */
  private static final long UNBROKEN_POLLING_NANOS = 20_000;

  private static final class ClassicNode extends QueueNode<ClassicNode> {
    final McsQueue<ClassicNode> queue;

    ClassicNode(McsQueue<ClassicNode> queue) {
      this.queue = queue;
    }
  }

  private final Topology topology;

  /** The flag. Set by whoever acquires, cleared by the holder. */
  private volatile boolean held;

  /** The holder's node, or null if it got the flag at its first try. */
  private @Nullable ClassicNode holder;

  /** One for each NUMA node. Set once, by the first thread that has to wait. */
  private volatile @Nullable List<McsQueue<ClassicNode>> queues;

  ClassicNumaMcsLock(WaitPolicy policy, Topology topology) {
    super(policy);
    this.topology = topology;
  }

  /**
   * A virtual thread that has polled in vain for a while gives up its carrier between polls, unless
   * the policy is {@link WaitPolicy#SPIN}. In the source it never does, and can keep the holder
   * from the only carrier. A platform thread polls without a break, as in the source.
   */
  private void pollTheFlag() {
    boolean sharesCarrier = policy.parks() && Thread.currentThread().isVirtual();
    long deadline = sharesCarrier ? Spin.deadlineIn(UNBROKEN_POLLING_NANOS) : 0;
    int round = 0;
    while (!tryLock()) {
      if (sharesCarrier && Spin.hasPassed(deadline)) {
        round = Backoff.pauseBriefly(round);
      } else {
        Thread.onSpinWait();
      }
    }
  }

  private List<McsQueue<ClassicNode>> queues() {
    List<McsQueue<ClassicNode>> existing;
    while ((existing = queues) == null) {
      List<McsQueue<ClassicNode>> made =
          Stream.generate(McsQueue<ClassicNode>::new).limit(topology.nodes()).toList();
      QUEUES.compareAndSet(this, null, made);
    }
    return existing;
  }
}
