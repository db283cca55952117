package org.bankbench.support;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * One counter for each constant of an enum, cheap enough for an operation that takes 20 ns.
 *
 * <p>A platform thread owns a padded stripe, found from its id, and adds to it with no atomic
 * instruction. The stripe of a dead thread passes to the next thread that needs one, counts
 * included, so memory stays bounded. Virtual threads may number millions: they, and platform
 * threads that find no free stripe, add atomically to a second set of stripes, several for each
 * core, so that threads running at the same moment seldom meet. {@code LongAdder} would cost every
 * thread an atomic instruction.
 */
public final class ThreadCounters<E extends Enum<E>> {
  private static final VarHandle COUNTS = MethodHandles.arrayElementVarHandle(long[].class);
  private static final int PAD = 128 / Long.BYTES;
  private static final int STRIPES =
      Math.max(64, Integer.highestOneBit(Runtime.getRuntime().availableProcessors()) * 8);
  private static final int MAX_PROBES = 8;

  /** Only {@code owner} writes {@code counts}; with no owner, anyone does, atomically. */
  private static final class Stripe {
    final @Nullable Thread owner;
    final long[] counts;

    Stripe(@Nullable Thread owner, long[] counts) {
      this.owner = owner;
      this.counts = counts;
    }
  }

  private final int kinds;

  /** Owned stripes, then as many shared ones; each is made on first use. */
  private final AtomicReferenceArray<@Nullable Stripe> stripes =
      new AtomicReferenceArray<>(2 * STRIPES);

  public ThreadCounters(Class<E> kind) {
    kinds = kind.getEnumConstants().length;
  }

  /** Counts one event. Lock-free. */
  public void increment(E event) {
    Thread self = Thread.currentThread();
    Stripe stripe = stripes.getAcquire(home(self));
    if (stripe != null && stripe.owner == self) {
      addAsOwner(stripe, event);
    } else {
      incrementAwayFromHome(self, event);
    }
  }

  /** Returns a count, exact if no thread is adding to it. */
  public long sum(E event) {
    long sum = 0;
    for (int i = 0; i < stripes.length(); i++) {
      Stripe stripe = stripes.get(i);
      if (stripe != null) {
        sum += (long) COUNTS.getOpaque(stripe.counts, slot(event));
      }
    }
    return sum;
  }

  private void incrementAwayFromHome(Thread self, E event) {
    Stripe own = self.isVirtual() ? null : findOrClaim(self);
    if (own != null) {
      addAsOwner(own, event);
      return;
    }
    int index = STRIPES + home(self);
    Stripe shared;
    while ((shared = stripes.get(index)) == null) {
      stripes.compareAndSet(index, null, new Stripe(null, newCounts()));
    }
    COUNTS.getAndAdd(shared.counts, slot(event), 1L);
  }

  private @Nullable Stripe findOrClaim(Thread self) {
    for (int probe = 0; probe < MAX_PROBES; probe++) {
      int index = (home(self) + probe) & (STRIPES - 1);
      Stripe seen = stripes.get(index);
      if (seen != null && seen.owner == self) {
        return seen;
      }
      // Seeing that a thread has ended orders its last addition before our first.
      if (seen == null || (seen.owner != null && !seen.owner.isAlive())) {
        Stripe claimed = new Stripe(self, seen == null ? newCounts() : seen.counts);
        if (stripes.compareAndSet(index, seen, claimed)) {
          return claimed;
        }
      }
    }
    return null;
  }

  private void addAsOwner(Stripe stripe, E event) {
    // Opaque, so that sum() sees whole, recent values; it compiles to a plain store.
    COUNTS.setOpaque(stripe.counts, slot(event), stripe.counts[slot(event)] + 1);
  }

  private long[] newCounts() {
    return new long[PAD + kinds + PAD];
  }

  private static int home(Thread thread) {
    return (int) thread.threadId() & (STRIPES - 1);
  }

  @SuppressWarnings("EnumOrdinal") // The ordinal never leaves this object.
  private int slot(E event) {
    return PAD + event.ordinal();
  }
}
