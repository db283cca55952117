package org.bankbench.tm;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Gives each thread a {@link Transaction} to use again and again, until the next garbage
 * collection.
 *
 * <p>A thread holds it weakly, so between transactions it keeps nothing alive: not its log, which
 * may have grown large, nor the cells and values last logged. That matters most for virtual
 * threads, which may number millions.
 *
 * <p>One that survives a collection is replaced, for two reasons. The collector may have moved it
 * into a cache line that other threads use, whereas a new one lies in the thread's own allocation
 * buffer. And once it is old, G1 spends a fence on every reference stored in its log.
 */
final class Transactions {
  /** One for all memories, so that making a memory leaves nothing behind in any thread. */
  private static final ThreadLocal<@Nullable Lease> LEASES = new ThreadLocal<>();

  private static final class Lease extends WeakReference<Transaction> {
    /** Nothing else refers to this object, so the next collection clears it. */
    final WeakReference<Object> canary = new WeakReference<>(new Object());

    Lease(Transaction tx) {
      super(tx);
    }
  }

  private Transactions() {}

  /** Returns the transaction that this thread is in, or else an idle one. */
  static Transaction current() {
    Lease lease = LEASES.get();
    if (lease != null) {
      Transaction tx = lease.get();
      if (tx != null && (!lease.canary.refersTo(null) || tx.isRunning())) {
        return tx;
      }
    }
    Transaction fresh = new Transaction();
    LEASES.set(new Lease(fresh));
    return fresh;
  }
}
