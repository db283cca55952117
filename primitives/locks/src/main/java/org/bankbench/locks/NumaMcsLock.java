package org.bankbench.locks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.bankbench.support.Handles;
import org.bankbench.support.Padded;
import org.jspecify.annotations.Nullable;

/**
 * NUMA_MCS: one flag says whether the lock is held, and each NUMA node has an MCS queue. A thread
 * tries the flag once. If that fails it joins the queue of its node, and only the head of a queue
 * competes for the flag. So at most one waiter for each node touches the flag's cache line, while a
 * running thread can take a free lock without waiting for a sleeping one to wake. Unfair.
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
 *   <li>A head spins only for a while and then parks among the {@link Sleepers}. In the source it
 *       spins for ever, and can keep the holder from the only carrier.
 *   <li>A head leaves its queue when it takes the flag, not when it releases it. The next head then
 *       wakes during the critical section instead of after it.
 *   <li>Waiters can give up; see {@link AbortableQueue}.
 *   <li>The node is looked up on joining a queue. A cache for each carrier needs JDK internals.
 * </ul>
 */
final class NumaMcsLock extends Padded implements Lock {
  private static final VarHandle OWNER = Handles.field(MethodHandles.lookup(), "owner", long.class);
  private static final VarHandle WAITERS =
      Handles.field(MethodHandles.lookup(), "waiters", Waiters.class);

  /** No thread has this id. */
  private static final long FREE = 0;

  /** Each look at the flag takes its cache line from the holder, so a head looks seldom. */
  private static final int SPINS_BETWEEN_LOOKS = 8;

  /** All that only a contended lock needs. */
  private static final class Waiters {
    final AbortableQueue[] queues;
    final Sleepers parkedHeads = new Sleepers();
    final SpinHistory headSpinning = new SpinHistory();

    Waiters(int nodes) {
      queues = new AbortableQueue[nodes];
      Arrays.setAll(queues, _ -> new AbortableQueue());
    }
  }

  private final WaitPolicy policy;
  private final Topology topology;

  /** The flag: the holder's thread id, or {@code FREE}. */
  private volatile long owner;

  /** The holds beyond the first. Only the holder touches it. */
  private long reentries;

  /** Set once, by the first thread that has to wait. */
  private volatile @Nullable Waiters waiters;

  NumaMcsLock(WaitPolicy policy, Topology topology) {
    this.policy = policy;
    this.topology = topology;
  }

  @Override
  public void lock() {
    if (!tryLock()) {
      acquireQueued(Patience.ENDLESS);
    }
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    Patience.throwIfInterrupted();
    if (!tryLock() && !acquireQueued(Patience.UNTIL_INTERRUPTED)) {
      Patience.throwIfInterrupted();
    }
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    long nanos = unit.toNanos(time);
    Patience.throwIfInterrupted();
    if (tryLock() || (nanos > 0 && acquireQueued(Patience.forNanos(nanos)))) {
      return true;
    }
    Patience.throwIfInterrupted();
    return false;
  }

  @Override
  public boolean tryLock() {
    long me = Thread.currentThread().threadId();
    long found = (long) OWNER.compareAndExchange(this, FREE, me);
    if (found == me) {
      reentries++;
      return true;
    }
    return found == FREE;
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
    lock();
    reentries = saved;
  }

  private void release() {
    owner = FREE;
    Waiters waiting = waiters;
    if (waiting != null) {
      waiting.parkedHeads.wakeOne();
    }
  }

  /** The slow path. Returns false if patience ended first. */
  private boolean acquireQueued(Patience patience) {
    Waiters waiting = waiters();
    AbortableQueue queue = waiting.queues[topology.currentNode()];
    AbortableQueue.Node head = queue.awaitTurn(policy, patience);
    if (head == null) {
      return false;
    }
    try {
      // A woken head must try the flag before it gives up, or its wake-up would be lost.
      while (!spinForFlag(waiting.headSpinning, patience)) {
        if (patience.isExhausted()
            || !waiting.parkedHeads.sleepWhile(() -> owner != FREE, patience)) {
          return false;
        }
      }
      return true;
    } finally {
      queue.passTurn(head, policy);
    }
  }

  /** Tries the flag at least once. Returns false when it is time to park or to give up. */
  private boolean spinForFlag(SpinHistory history, Patience patience) {
    int worthwhile = history.worthwhileSpins();
    int spins = 0;
    while (owner != FREE || !tryLock()) {
      if (!policy.keepsSpinning(spins, worthwhile) || patience.isExhausted()) {
        history.recordFailure();
        return false;
      }
      for (int i = 0; i < SPINS_BETWEEN_LOOKS; i++) {
        Thread.onSpinWait();
      }
      spins += SPINS_BETWEEN_LOOKS;
    }
    if (spins > 0) {
      history.recordSuccess();
    }
    return true;
  }

  private Waiters waiters() {
    Waiters existing;
    while ((existing = waiters) == null) {
      WAITERS.compareAndSet(this, null, new Waiters(topology.nodes()));
    }
    return existing;
  }
}
