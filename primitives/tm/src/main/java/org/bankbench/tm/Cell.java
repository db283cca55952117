package org.bankbench.tm;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.bankbench.support.Handles;
import org.bankbench.support.Padded;
import org.jspecify.annotations.Nullable;

/**
 * A transactional word. Its value is a pair, of which a {@link LongCell} uses the bits and a {@link
 * RefCell} the reference, so the engines need not tell the two apart. It is padded because the
 * hardware detects conflicts by cache line.
 */
abstract sealed class Cell extends Padded permits LongCell, RefCell {
  private static final VarHandle BITS = Handles.field(MethodHandles.lookup(), "bits", long.class);
  private static final VarHandle REF = Handles.field(MethodHandles.lookup(), "ref", Object.class);
  private static final VarHandle VERSION =
      Handles.field(MethodHandles.lookup(), "version", long.class);

  final Engine engine;

  // Written by a committing transaction. Readers race with it on purpose, and then check a version
  // or a clock; volatile keeps that check after the read.
  volatile long bits;
  volatile @Nullable Object ref;

  /** The version lock of {@link Tl2}. The other engines keep nothing in a cell. */
  volatile long version;

  Cell(Engine engine, long bits, @Nullable Object ref) {
    this.engine = engine;
    this.bits = bits;
    this.ref = ref;
  }

  /** Release stores: whoever sees the new value also sees the lock that was taken to write it. */
  final void store(long newBits, @Nullable Object newRef) {
    BITS.setRelease(this, newBits);
    if (ref != newRef) { // Spares long cells the collector's write barrier.
      REF.setRelease(this, newRef);
    }
  }

  final boolean compareAndSetVersion(long expected, long update) {
    return VERSION.compareAndSet(this, expected, update);
  }

  final void setVersionRelease(long update) {
    VERSION.setRelease(this, update);
  }
}
