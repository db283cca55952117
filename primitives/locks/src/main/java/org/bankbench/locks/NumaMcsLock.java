package org.bankbench.locks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.function.LongBinaryOperator;
import java.util.function.Predicate;
import org.bankbench.support.Handles;
import org.bankbench.support.Overtaking;
import org.bankbench.support.Padded;
import org.bankbench.support.Spin;
import org.bankbench.support.StackReserve;
import org.jspecify.annotations.Nullable;

/**
 * Our variant of NUMA_MCS, which {@link ClassicNumaMcsLock} has as published. One flag says whether
 * the lock is held, and each NUMA node has an MCS queue. A thread tries the flag once. If that
 * fails it joins the queue of its node, and only the head of a queue competes for the flag. So at
 * most one waiter for each node touches the flag's cache line, while a running thread can take a
 * free lock without waiting for a sleeping one to wake. Unfair, within a bound: a release does not
 * free the flag if a sleeping head is {@linkplain Overtaking overdue}, but hands it over.
 *
 * <p>Mutual exclusion rests on the flag alone. The queues only thin out the competition, so it is
 * harmless that a thread may wake on another node than the one it queued on.
 *
 * <p>Source: Korobeinikov's thesis on NUMA-aware locks for virtual threads (ITMO, 2023).
 *
 * <p>Departures:
 *
 * <ul>
 *   <li>The flag holds the owner's thread id, which gives reentrancy and the check in {@code
 *       unlock} for no further write.
 *   <li>A head spins only for a while and then parks in a {@link WaitQueue}. In the source it spins
 *       for ever, and can keep the holder from the only carrier.
 *   <li>A head leaves its queue when it takes the flag, not when it releases it. The next head then
 *       wakes during the critical section instead of after it.
 *   <li>The source has no hand-over, and lets a thread that locks again at once starve the heads.
 *   <li>Waiters can give up; see {@link AbortableQueue}.
 *   <li>The node is looked up on joining a queue. A cache for each carrier needs JDK internals.
 * </ul>
 */
final class NumaMcsLock extends Padded implements Lock {
  private static final VarHandle OWNER = Handles.field(MethodHandles.lookup(), "owner", long.class);
  private static final VarHandle WAITERS =
      Handles.field(MethodHandles.lookup(), "waiters", Waiters.class);

  // No thread has these ids.
  private static final long FREE = 0;
  private static final long BEING_HANDED_OVER = -1;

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

  /** All that only a contended lock needs. */
  private static final class Waiters {
    final AbortableQueue[] queues;
    final WaitQueue<HeadNode> parkedHeads = new WaitQueue<>();
    final SpinHistory headSpinning = new SpinHistory();

    Waiters(int nodes) {
      queues = new AbortableQueue[nodes];
      Arrays.setAll(queues, _ -> new AbortableQueue());
    }
  }

  private final WaitPolicy policy;
  private final Topology topology;

  /** Given when a head arrived and when it became the head, returns when it is overdue. */
  private final LongBinaryOperator overdueAt;

  /** The flag: the holder's thread id, {@code FREE} or {@code BEING_HANDED_OVER}. */
  private volatile long owner;

  /** The holds beyond the first. Only the holder touches it. */
  private long reentries;

  /** Set once, by the first thread that has to wait. */
  private volatile @Nullable Waiters waiters;

  NumaMcsLock(WaitPolicy policy, Topology topology) {
    this(policy, topology, Overtaking::deadline);
  }

  NumaMcsLock(WaitPolicy policy, Topology topology, LongBinaryOperator overdueAt) {
    this.overdueAt = overdueAt;
    this.policy = policy;
    this.topology = topology;
  }

  @Override
  public void lock() {
    if (!tryLock()) {
      acquireQueued(WaitLimit.NONE);
    }
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    WaitLimit.throwIfInterrupted();
    if (!tryLock() && !acquireQueued(WaitLimit.UNTIL_INTERRUPTED)) {
      WaitLimit.throwIfInterrupted();
    }
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    long nanos = unit.toNanos(time);
    WaitLimit.throwIfInterrupted();
    if (tryLock() || (nanos > 0 && acquireQueued(WaitLimit.forNanos(nanos)))) {
      return true;
    }
    WaitLimit.throwIfInterrupted();
    return false;
  }

  @Override
  public boolean tryLock() {
    StackReserve.ensure();
    return tryFlag();
  }

  @Override
  public void unlock() {
    checkOwner();
    if (reentries > 0) {
      reentries--;
    } else {
      release();
    }
  }

  @Override
  public Condition newCondition() {
    return new NumaMcsCondition(this, policy);
  }

  @Override
  public String toString() {
    long id = owner;
    if (id == BEING_HANDED_OVER) {
      return "numa-mcs[being handed over]";
    }
    return id == FREE ? "numa-mcs[free]" : "numa-mcs[held by thread " + id + "]";
  }

  void checkOwner() {
    if (owner != Thread.currentThread().threadId()) {
      throw new IllegalMonitorStateException("the current thread does not hold " + this);
    }
  }

  /** Gives up all of the owner's holds, and returns what {@link #restoreHolds} needs. */
  long releaseHolds() {
    long saved = reentries;
    reentries = 0;
    release();
    return saved;
  }

  void restoreHolds(long saved) {
    if (!tryFlag()) {
      acquireQueued(WaitLimit.NONE);
    }
    reentries = saved;
  }

  private boolean tryFlag() {
    long me = Thread.currentThread().threadId();
    long found = (long) OWNER.compareAndExchange(this, FREE, me);
    if (found == me) {
      reentries++;
      return true;
    }
    return found == FREE;
  }

  private void release() {
    Waiters waiting = waiters;
    if (waiting != null && tryHandOver(waiting.parkedHeads)) {
      return;
    }
    owner = FREE;
    // Read again: only a look after the flag is free can be sure to see every sleeper.
    waiting = waiters;
    if (waiting != null) {
      waiting.parkedHeads.wakeOne();
    }
  }

  private boolean tryHandOver(WaitQueue<HeadNode> parkedHeads) {
    HeadNode head = parkedHeads.takeFirstIf(IS_OVERDUE);
    if (head == null) {
      return false;
    }
    // Not the head's id: if the head is just giving up, its next lock() would find its own id
    // and take that for a reentry.
    owner = BEING_HANDED_OVER;
    head.handedOver = true;
    return head.trySignal();
  }

  /** The slow path. Returns false if the limit came first. */
  private boolean acquireQueued(WaitLimit limit) {
    long arrival = System.nanoTime();
    Waiters waiting = waiters();
    AbortableQueue queue = waiting.queues[topology.currentNode()];
    AbortableQueue.Node head = queue.awaitTurn(policy, limit);
    if (head == null) {
      return false;
    }
    try {
      return acquireAsHead(waiting, overdueAt.applyAsLong(arrival, System.nanoTime()), limit);
    } finally {
      queue.passTurn(head, policy);
    }
  }

  private boolean acquireAsHead(Waiters waiting, long overdue, WaitLimit limit) {
    // A woken head must try the flag before it gives up, or its wake-up would be lost.
    while (!spinForFlag(waiting.headSpinning, overdue, limit)) {
      HeadNode node = new HeadNode(overdue);
      if (limit.isReached()
          || !waiting.parkedHeads.sleepWhile(() -> owner != FREE, node, policy, limit)) {
        return false;
      }
      if (node.isSignalled() && node.handedOver) {
        owner = Thread.currentThread().threadId();
        break;
      }
    }
    return true;
  }

  /** Tries the flag at least once. Returns false when it is time to sleep or to give up. */
  private boolean spinForFlag(SpinHistory history, long overdue, WaitLimit limit) {
    if (owner == FREE && tryFlag()) {
      return true;
    }
    long deadline = Spin.deadlineIn(history.worthwhileNanos());
    long backoff = FIRST_BACKOFF_NANOS;
    while (policy.keepsSpinning(deadline) && !Spin.hasPassed(overdue) && !limit.isReached()) {
      Spin.forNanos(backoff);
      backoff = Math.min(2 * backoff, LONGEST_BACKOFF_NANOS);
      if (owner == FREE && tryFlag()) {
        history.recordSuccess();
        return true;
      }
    }
    history.recordFailure();
    return false;
  }

  private Waiters waiters() {
    Waiters existing;
    while ((existing = waiters) == null) {
      WAITERS.compareAndSet(this, null, new Waiters(topology.nodes()));
    }
    return existing;
  }
}
