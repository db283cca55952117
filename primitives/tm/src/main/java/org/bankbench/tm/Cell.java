package org.bankbench.tm;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.bankbench.support.Handles;
import org.jspecify.annotations.Nullable;

/**
 * A transactional word. Its value is a pair, of which a {@link LongCell} uses the bits and a {@link
 * RefCell} the reference, so the engines need not tell the two apart.
 */
abstract sealed class Cell permits PaddedCell {
  private static final VarHandle VERSION =
      Handles.field(MethodHandles.lookup(), "version", long.class);

  final long engineId;

  // Plain, as data under a sequence lock is. A writer locks, fences and stores. Optimistic readers
  // race with it on purpose: they load, fence, and then check a version or a clock.
  long bits;
  @Nullable Object ref;

  /** The version lock of {@link Tl2}. {@link Norec} uses it only to log a cell for undo once. */
  volatile long version;

  Cell(Engine engine, long bits, @Nullable Object ref) {
    engineId = engine.id;
    this.bits = bits;
    this.ref = ref;
  }

  final void store(long newBits, @Nullable Object newRef) {
    bits = newBits;
    if (ref != newRef) { // Spares long cells the collector's write barrier.
      ref = newRef;
    }
  }

  /** Takes the version lock. Whoever sees a value stored after this also sees the lock. */
  final boolean tryLock(long unlocked, long locked) {
    boolean taken = VERSION.compareAndSet(this, unlocked, locked);
    VarHandle.storeStoreFence();
    return taken;
  }

  final void setVersionRelease(long update) {
    VERSION.setRelease(this, update);
  }
}
