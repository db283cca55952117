package org.bankbench.tm;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Map;
import org.bankbench.support.Handles;
import org.jspecify.annotations.Nullable;

/**
 * A transactional word. Its value is a pair, of which a {@link LongCell} uses the bits and a {@link
 * RefCell} the reference, so the engines need not tell the two apart.
 */
abstract sealed class TmCell permits PaddedCell {
  private static final VarHandle VERSION =
      Handles.field(MethodHandles.lookup(), "version", long.class);

  private static final VarHandle SAVED_EPOCH =
      Handles.field(MethodHandles.lookup(), "savedEpoch", long.class);

  // HotSpot puts the first reference beside the header, then the longs in this order. So what every
  // transaction touches comes first, and mostly lies in one cache line.

  /** Who waits for a change, or null if nobody does. {@link RetryWaiter} has the rules. */
  volatile @Nullable Map<RetryWaiter, Thread> waiters;

  /**
   * A time no earlier than the last change, or the {@link Transaction#lockWord} of the thread that
   * holds the cell.
   */
  volatile long version;

  // Plain, as data under a sequence lock is. A writer locks, fences and stores. Optimistic readers
  // race with it on purpose: they load, fence, and then check a version or a clock.
  long bits;
  @Nullable Object ref;

  final long engineId;

  /** TL2: the lock word of the last thread to write. Written and read as the value is. */
  long writer;

  // TL2: an old value for read-only transactions. Written under the cell's lock; see ReadViews.
  volatile long savedEpoch;
  long savedBits;

  TmCell(Engine<?> engine, long bits, @Nullable Object ref) {
    engineId = engine.id;
    this.bits = bits;
    this.ref = ref;
  }

  final boolean holds(long someBits, @Nullable Object someRef) {
    return bits == someBits && ref == someRef;
  }

  final void store(long newBits, @Nullable Object newRef) {
    bits = newBits;
    if (ref != newRef) { // Spares long cells the collector's write barrier.
      ref = newRef;
    }
  }

  final boolean compareAndSetVersion(long expected, long update) {
    return VERSION.compareAndSet(this, expected, update);
  }

  final void setVersionRelease(long update) {
    VERSION.setRelease(this, update);
  }

  final void setSavedEpochRelease(long epoch) {
    SAVED_EPOCH.setRelease(this, epoch);
  }
}
