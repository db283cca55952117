package org.bankbench.locks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.function.LongBinaryOperator;
import org.bankbench.support.Handles;
import org.bankbench.support.Overtaking;
import org.bankbench.support.Padded;
import org.bankbench.support.StackReserve;
import org.jspecify.annotations.Nullable;

/**
 * Our variant of NUMA_MCS; read {@link ClassicNumaMcsLock} first. A thread tries the flag once. If
 * that fails it joins the {@linkplain NumaMcsWaiters waiters}, of whom one for each NUMA node
 * competes for the flag. Unfair, within a bound: a release does not free the flag if a sleeping
 * waiter is {@linkplain Overtaking overdue}, but hands it over.
 *
 * <p>Source: Korobeinikov's thesis on NUMA-aware locks for virtual threads (ITMO, 2023).
 * Departures: the flag holds the owner's thread id, which gives reentrancy and the check in {@code
 * unlock} for no further write; and the way of waiting.
 */
final class NumaMcsLock extends Padded implements Lock {
  @Override
  public void lock() {
    if (!tryLock()) {
      acquireQueued(WaitLimit.NONE);
    }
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

  private void release() {
    long me = owner;
    repeats += me == lastOwner ? 1 : 0;
    lastOwner = me;
    AbortableQueue.Node head = turn;
    if (head == null) {
      freeFlag();
    } else {
      turn = null;
      freeFlag();
      head.passTurn(policy);
    }
  }

  private void freeFlag() {
    NumaMcsWaiters waiting = waiters;
    if (waiting != null && waiting.tryHandOver()) {
      return;
    }
    owner = FREE;
    // Read again: only a look after the flag is free can be sure to see every sleeper.
    waiting = waiters;
    if (waiting != null) {
      waiting.wakeOne();
    }
  }

  boolean tryFlag() {
    long me = Thread.currentThread().threadId();
    long found = (long) OWNER.compareAndExchange(this, FREE, me);
    if (found == me) {
      reentries++;
      return true;
    }
    return found == FREE;
  }

  static {
    // Now, because a first use that overflows the stack would leave the class unusable.
    NumaMcsWaiters.initialise();
  }

  private static final VarHandle OWNER = Handles.field(MethodHandles.lookup(), "owner", long.class);
  private static final VarHandle WAITERS =
      Handles.field(MethodHandles.lookup(), "waiters", NumaMcsWaiters.class);

  // No thread has these ids.
  private static final long FREE = 0;
  private static final long BEING_HANDED_OVER = -1;

  private final WaitPolicy policy;
  private final Topology topology;

  /** Given when a head arrived and when it became the head, returns when it is overdue. */
  private final LongBinaryOperator overdueAt;

  /** The flag: the holder's thread id, {@code FREE} or {@code BEING_HANDED_OVER}. */
  private volatile long owner;

  /** The holds beyond the first. Only the holder touches it. */
  private long reentries;

  // Who released the lock last, and how often one thread has done so twice in a row. The holder
  // writes them, and heads read the count without care.
  private long lastOwner;
  private int repeats;

  /** The holder's place at the head of its queue, if it has kept that. Only the holder uses it. */
  private AbortableQueue.@Nullable Node turn;

  /** Set once, by the first thread that has to wait. */
  private volatile @Nullable NumaMcsWaiters waiters;

  NumaMcsLock(WaitPolicy policy, Topology topology) {
    this(policy, topology, Overtaking::deadline);
  }

  NumaMcsLock(WaitPolicy policy, Topology topology, LongBinaryOperator overdueAt) {
    this.overdueAt = overdueAt;
    this.policy = policy;
    this.topology = topology;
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

  void passOnRelease(AbortableQueue.Node head) {
    turn = head;
  }

  int repeats() {
    return repeats;
  }

  boolean isFree() {
    return owner == FREE;
  }

  /**
   * The holder gives the flag up without freeing it. It does not write the next owner's id: if that
   * thread is just giving up, its next {@code lock()} would take its own id for a reentry.
   */
  void beginHandOver() {
    owner = BEING_HANDED_OVER;
  }

  void acceptHandOver() {
    owner = Thread.currentThread().threadId();
  }

  /** The slow path. Returns false if the limit came first. */
  private boolean acquireQueued(WaitLimit limit) {
    NumaMcsWaiters existing;
    while ((existing = waiters) == null) {
      WAITERS.compareAndSet(this, null, new NumaMcsWaiters(this, policy, topology, overdueAt));
    }
    return existing.acquire(limit);
  }
}
