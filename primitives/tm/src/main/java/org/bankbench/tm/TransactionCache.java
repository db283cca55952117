package org.bankbench.tm;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import org.bankbench.support.StackReserve;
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
 *
 * <p>A thread that uses several kinds of engine has a ring of transactions, one for each kind. Only
 * the one last used is bound to an engine.
 */
final class TransactionCache {
  /** One for all memories, so that making a memory leaves nothing behind in any thread. */
  private static final ThreadLocal<@Nullable CacheEntry> ENTRIES = new ThreadLocal<>();

  /**
   * A short cut to the entries of platform threads, which saves three dependent loads. It is read
   * in plain mode, since a thread uses only what it has put here itself. A slot changes hands only
   * when its transaction has been collected, and so cannot be running.
   */
  private static final @Nullable CacheEntry[] BY_THREAD_ID = new CacheEntry[1024];

  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(CacheEntry[].class);

  private static final class CacheEntry extends WeakReference<Transaction> {
    final long thread = Thread.currentThread().threadId();

    /** Nothing else refers to this object, so the next collection clears it. */
    final WeakReference<Object> gcSentinel = new WeakReference<>(new Object());

    CacheEntry(Transaction tx) {
      super(tx);
    }

    boolean isStale() {
      return gcSentinel.refersTo(null);
    }
  }

  private TransactionCache() {}

  /**
   * Returns the transaction that this thread is in, or else an idle one for this engine. Every
   * operation starts here, so this is where it makes sure of the stack to commit or roll back.
   *
   * @throws IllegalStateException if the thread is in a transaction of another engine
   */
  @SuppressWarnings("unchecked") // An engine is bound only to a transaction of its own kind.
  static <T extends Transaction> T current(Engine<T> engine) {
    StackReserve.ensure();
    long thread = Thread.currentThread().threadId();
    CacheEntry entry = BY_THREAD_ID[slot(thread)];
    if (entry == null || entry.thread != thread) {
      entry = ENTRIES.get();
    }
    Transaction tx = entry == null || entry.isStale() ? null : entry.get();
    return (T) (tx != null && tx.engine == engine ? tx : find(engine, entry));
  }

  private static Transaction find(Engine<?> engine, @Nullable CacheEntry entry) {
    Transaction last = entry == null ? null : lastUsed(entry.get());
    if (entry == null || last == null || (entry.isStale() && !last.isRunning())) {
      Transaction fresh = engine.newTransaction();
      fresh.bind(engine);
      keep(new CacheEntry(fresh));
      return fresh;
    }
    if (last.engine == engine) {
      return last;
    }
    if (last.isRunning()) {
      throw new IllegalStateException("a transaction cannot span two memories");
    }
    Transaction next = siblingFor(engine, last);
    next.bind(engine);
    if (next != last) {
      last.engine = null;
    }
    return next;
  }

  private static @Nullable Transaction lastUsed(@Nullable Transaction ring) {
    Transaction tx = ring;
    while (tx != null && tx.engine == null) {
      tx = tx.sibling == ring ? null : tx.sibling;
    }
    return tx;
  }

  private static Transaction siblingFor(Engine<?> engine, Transaction ring) {
    Transaction tx = ring;
    while (tx.engineClass != engine.getClass()) {
      if (tx.sibling == ring) {
        Transaction added = engine.newTransaction();
        added.sibling = ring;
        tx.sibling = added;
        return added;
      }
      tx = tx.sibling;
    }
    return tx;
  }

  private static void keep(CacheEntry entry) {
    ENTRIES.set(entry);
    if (!Thread.currentThread().isVirtual()) {
      CacheEntry old = (CacheEntry) SLOT.getVolatile(BY_THREAD_ID, slot(entry.thread));
      if (old == null || old.thread == entry.thread || old.refersTo(null)) {
        SLOT.compareAndSet(BY_THREAD_ID, slot(entry.thread), old, entry);
      }
    }
  }

  private static int slot(long thread) {
    return (int) thread & (BY_THREAD_ID.length - 1);
  }
}
