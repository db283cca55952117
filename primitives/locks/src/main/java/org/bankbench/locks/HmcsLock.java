package org.bankbench.locks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import org.bankbench.support.Handles;
import org.jspecify.annotations.Nullable;

/**
 * Hierarchical MCS: a tree of MCS locks with the shape of the machine, of any depth. Holding the
 * lock means heading every queue from a leaf up to the root. A releaser that has a successor in its
 * own queue hands it all the levels above as they are, so the lock stays close. A run of such
 * hand-overs is a cohort. When a cohort reaches its limit or runs out of waiters, the releaser
 * applies the same rule one level up, and its successor has to queue there anew.
 *
 * <p>Source: Chabbi, Fagan and Mellor-Crummey, "High performance locks for multi-level NUMA
 * systems" (2015).
 *
 * <p>Departures: a thread that finds the root free takes it directly, much like the fast path of
 * Chabbi and Mellor-Crummey, "Contention-conscious, locality-preserving locks" (2016). All levels
 * have one cohort limit. The node that stands for a cohort one level up is handed from member to
 * member, where the paper keeps it in the domain and reuses it.
 */
final class HmcsLock extends BasicLock {
  /** How often in a row one domain may use the level above it. */
  static final int COHORT_LIMIT = 64;

  private static final VarHandle LEAVES =
      Handles.field(MethodHandles.lookup(), "leaves", List.class);

  /** A part of the machine, such as a NUMA node. The root, the whole machine, has no parent. */
  private record Domain(McsQueue<HmcsNode> queue, @Nullable Domain parent) {
    Domain(@Nullable Domain parent) {
      this(new McsQueue<>(), parent);
    }
  }

  private static final class HmcsNode extends QueueNode<HmcsNode> {
    final Domain domain;

    /** The cohort's node one level up. Null at the root, and until that level is held. */
    @Nullable HmcsNode above;

    /** How many members the cohort has had, up to and including this one. */
    int cohortSize = 1;

    HmcsNode(Domain domain) {
      this.domain = domain;
    }
  }

  private final Topology topology;
  private final int cohortLimit;
  private final Domain root = new Domain(null);

  /** The innermost domains. Set once, by the first thread that has to wait. */
  private volatile @Nullable List<Domain> leaves;

  /** The holder's lowest node. */
  private @Nullable HmcsNode holder;

  HmcsLock(WaitPolicy policy, Topology topology, int cohortLimit) {
    super(policy);
    this.topology = topology;
    this.cohortLimit = cohortLimit;
  }

  @Override
  public void lock() {
    if (!tryLock()) {
      holder = acquire(leaves().get(topology.currentLeaf()));
    }
  }

  @Override
  public boolean tryLock() {
    HmcsNode mine = new HmcsNode(root);
    if (!root.queue().joinIfEmpty(mine)) {
      return false;
    }
    holder = mine;
    return true;
  }

  @Override
  public void unlock() {
    HmcsNode mine = checkHeld(holder);
    holder = null;
    release(mine);
  }

  /** Acquires a domain and all above it, and returns the node that heads its queue. */
  private HmcsNode acquire(Domain domain) {
    HmcsNode mine = new HmcsNode(domain);
    if (domain.queue().join(mine) != null) {
      mine.await(policy);
    }
    Domain parent = domain.parent();
    if (parent != null && mine.above == null) {
      mine.above = acquire(parent);
    }
    return mine;
  }

  private void release(HmcsNode mine) {
    HmcsNode above = mine.above;
    if (above != null) {
      HmcsNode neighbour = mine.next;
      if (neighbour != null && mine.cohortSize < cohortLimit) {
        neighbour.above = above;
        neighbour.cohortSize = mine.cohortSize + 1;
        neighbour.signal();
        return;
      }
      release(above);
    }
    HmcsNode successor = mine.domain.queue().leave(mine, policy);
    if (successor != null) {
      successor.signal();
    }
  }

  private List<Domain> leaves() {
    List<Domain> existing;
    while ((existing = leaves) == null) {
      LEAVES.compareAndSet(this, null, topology.buildTree(root, Domain::new));
    }
    return existing;
  }
}
