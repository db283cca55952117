package org.bankbench.locks;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bankbench.support.Handles;
import org.bankbench.support.Spin;
import org.jspecify.annotations.Nullable;

/**
 * Two counters, as in a shop: take the next ticket, and wait until it is served. First come, first
 * served, with one atomic instruction; but all waiters watch one word, so every release disturbs
 * them all. The lock is free exactly when the counters are equal.
 *
 * <p>Source: Mellor-Crummey and Scott, "Algorithms for scalable synchronization on shared-memory
 * multiprocessors" (1991). A waiter backs off in proportion to its place, but not under {@link
 * WaitPolicy#SPIN}, which shows the lock as it is usually taught.
 *
 * <p>Departure: a thread that parks leaves a node under its ticket, so that a release wakes only
 * the thread whose turn it is. The waiter leaves the node and then reads {@code serving}; the
 * releaser writes {@code serving} and then looks for the node; one of them sees the other. Each
 * puts a fence between its two steps, because the map promises none.
 */
final class TicketLock extends BasicLock {
  private static final VarHandle NEXT_TICKET =
      Handles.field(MethodHandles.lookup(), "nextTicket", long.class);
  private static final VarHandle SERVING =
      Handles.field(MethodHandles.lookup(), "serving", long.class);
  private static final VarHandle NODES = Handles.field(MethodHandles.lookup(), "nodes", Map.class);

  private static final long LONGEST_BACKOFF_NANOS = 20_000;

  /** Incremented by each arrival. */
  private volatile long nextTicket;

  /** Written only by the holder. */
  private volatile long serving;

  /** The nodes of parked threads by ticket. Set once, by the first thread to park. */
  private volatile @Nullable Map<Long, WaitNode> nodes;

  TicketLock(WaitPolicy policy) {
    super(policy);
  }

  @Override
  public void lock() {
    long ticket = (long) NEXT_TICKET.getAndAdd(this, 1L);
    if (serving != ticket) {
      awaitTurn(ticket);
    }
  }

  @Override
  public boolean tryLock() {
    long ticket = serving;
    return NEXT_TICKET.compareAndSet(this, ticket, ticket + 1);
  }

  @Override
  public void unlock() {
    long ticket = serving;
    checkHeld(ticket != nextTicket);
    SERVING.setRelease(this, ticket + 1);
    // With no node to look for, nothing has to be ordered after that store.
    if (policy.parks()) {
      VarHandle.fullFence();
      wake(ticket + 1);
    }
  }

  private void awaitTurn(long ticket) {
    long deadline = policy.queueSpinDeadline();
    long start = policy.parks() ? System.nanoTime() : 0;
    long aheadAtStart = ticket - serving;
    for (long ahead; (ahead = ticket - serving) != 0; ) {
      if (!policy.keepsSpinning(deadline)) {
        sleepUntilServed(ticket);
      } else if (ahead > 1 && policy.parks()) {
        // Half of the time that those ahead are likely to take, by the turns seen so far.
        long now = System.nanoTime();
        long likely = (ahead - 1) * (now - start) / (aheadAtStart - ahead + 1) / 2;
        Spin.forNanos(Math.min(likely, Math.min(deadline - now, LONGEST_BACKOFF_NANOS)));
      } else {
        Thread.onSpinWait();
      }
    }
  }

  private void sleepUntilServed(long ticket) {
    Map<Long, WaitNode> byTicket;
    while ((byTicket = nodes) == null) {
      NODES.compareAndSet(this, null, new ConcurrentHashMap<Long, WaitNode>());
    }
    WaitNode node = new WaitNode();
    byTicket.put(ticket, node);
    VarHandle.fullFence();
    if (serving != ticket) {
      node.await(WaitPolicy.PARK);
    }
    byTicket.remove(ticket);
  }

  private void wake(long ticket) {
    Map<Long, WaitNode> byTicket = nodes;
    WaitNode node = byTicket == null ? null : byTicket.get(ticket);
    if (node != null) {
      node.signal();
    }
  }
}
