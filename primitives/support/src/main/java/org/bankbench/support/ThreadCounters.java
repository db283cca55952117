package org.bankbench.support;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One counter for each constant of an enum, cheap enough for an operation that takes 20 ns.
 *
 * <p>The counts are spread over <em>stripes</em>, which are padded arrays, and added up when read.
 * A platform thread owns one stripe, found from its id, and adds to it with no atomic instruction.
 * The stripe of a dead thread passes to the next thread that needs one, counts included, so memory
 * stays bounded. Virtual threads may number millions: they, and platform threads that find no free
 * stripe, add atomically to a second set of stripes, several for each core, so that threads running
 * at the same moment seldom meet. {@code LongAdder} would cost every thread an atomic instruction.
 */
public final class ThreadCounters<E extends Enum<E>> {
  private static final VarHandle COUNTS = MethodHandles.arrayElementVarHandle(long[].class);
  private static final VarHandle STRIPE = MethodHandles.arrayElementVarHandle(Stripe[].class);
  private static final int PAD = 128 / Long.BYTES;
  private static final int STRIPES =
      Math.max(64, Integer.highestOneBit(Runtime.getRuntime().availableProcessors()) * 8);
  private static final int MAX_PROBES = 8;

  static {
    // A call of a VarHandle allocates when it first runs, and a count must work on a full heap.
    new Stripe<Thread.State>(Thread.currentThread(), new long[PAD + 1]).increment(Thread.State.NEW);
    new Stripe<Thread.State>(null, new long[PAD + 1]).increment(Thread.State.NEW);
  }

  /** Where one thread counts. */
  public static final class Stripe<E extends Enum<E>> {
    /** Only this thread writes {@code counts}; with no owner, anyone does, atomically. */
    private final @Nullable Thread owner;

    private final long[] counts;

    private Stripe(@Nullable Thread owner, long[] counts) {
      this.owner = owner;
      this.counts = counts;
    }

    /** Counts one event. Only for the thread that was given this stripe. */
    public void increment(E event) {
      if (owner != null) {
        // Opaque, so that sum() sees whole, recent values; it compiles to a plain store.
        COUNTS.setOpaque(counts, slot(event), counts[slot(event)] + 1);
      } else {
        COUNTS.getAndAdd(counts, slot(event), 1L);
      }
    }
  }

  private final int kinds;

  /** Owned stripes, then as many shared ones. Each is made on first use, and put here by CAS. */
  @SuppressWarnings("unchecked")
  private final @Nullable Stripe<E>[] stripes = (Stripe<E>[]) new Stripe<?>[2 * STRIPES];

  public ThreadCounters(Class<E> kind) {
    kinds = kind.getEnumConstants().length;
  }

  /** Counts one event. Lock-free. */
  public void increment(E event) {
    stripe().increment(event);
  }

  /** Returns the calling thread's stripe, which it may keep for as long as it lives. */
  public Stripe<E> stripe() {
    Thread self = Thread.currentThread();
    // A plain read: only a stripe that this very thread put there is used.
    Stripe<E> atHome = stripes[home(self)];
    return atHome != null && atHome.owner == self ? atHome : findStripe(self);
  }

  /** Returns a count, exact if no thread is adding to it. */
  public long sum(E event) {
    long sum = 0;
    for (int i = 0; i < stripes.length; i++) {
      Stripe<E> stripe = get(i);
      if (stripe != null) {
        sum += (long) COUNTS.getOpaque(stripe.counts, slot(event));
      }
    }
    return sum;
  }

  /** Returns the {@link #sum} of each of these events. */
  @SafeVarargs
  public final Map<E, Long> sums(E... events) {
    Map<E, Long> sums = new LinkedHashMap<>();
    for (E event : events) {
      sums.put(event, sum(event));
    }
    return sums;
  }

  private Stripe<E> findStripe(Thread self) {
    Stripe<E> stripe = self.isVirtual() ? null : findOrClaim(self);
    int shared = STRIPES + home(self);
    while (stripe == null && (stripe = get(shared)) == null) {
      replace(shared, null, new Stripe<>(null, newCounts()));
    }
    return stripe;
  }

  private @Nullable Stripe<E> findOrClaim(Thread self) {
    for (int probe = 0; probe < MAX_PROBES; probe++) {
      int index = (home(self) + probe) & (STRIPES - 1);
      Stripe<E> seen = get(index);
      if (seen != null && seen.owner == self) {
        return seen;
      }
      // Seeing that a thread has ended orders its last addition before our first.
      if (seen == null || (seen.owner != null && !seen.owner.isAlive())) {
        Stripe<E> claimed = new Stripe<>(self, seen == null ? newCounts() : seen.counts);
        if (replace(index, seen, claimed)) {
          return claimed;
        }
      }
    }
    return null;
  }

  @SuppressWarnings("unchecked")
  private @Nullable Stripe<E> get(int index) {
    return (Stripe<E>) STRIPE.getVolatile(stripes, index);
  }

  private boolean replace(int index, @Nullable Stripe<E> seen, Stripe<E> next) {
    return STRIPE.compareAndSet(stripes, index, seen, next);
  }

  private long[] newCounts() {
    return new long[PAD + kinds + PAD];
  }

  private static int home(Thread thread) {
    return (int) thread.threadId() & (STRIPES - 1);
  }

  @SuppressWarnings("EnumOrdinal") // The ordinal never leaves this object.
  private static int slot(Enum<?> event) {
    return PAD + event.ordinal();
  }
}
