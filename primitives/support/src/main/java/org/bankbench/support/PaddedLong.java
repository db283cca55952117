package org.bankbench.support;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** One long that shares its cache line with nothing. Accessors name their memory mode. */
public abstract sealed class PaddedLong extends Padded {
  private static final VarHandle VALUE = Handles.field(MethodHandles.lookup(), "value", long.class);

  private volatile long value;

  /** Only a subclass can put padding behind the value. */
  @SuppressWarnings("unused")
  private static final class WithTail extends PaddedLong {
    private long p01, p02, p03, p04, p05, p06, p07, p08, p09, p10, p11, p12, p13, p14, p15;
  }

  private PaddedLong() {}

  /** Returns a new word that holds 0. */
  public static PaddedLong zero() {
    return new WithTail();
  }

  public final long getVolatile() {
    return value;
  }

  public final void setVolatile(long update) {
    value = update;
  }

  public final void setRelease(long update) {
    VALUE.setRelease(this, update);
  }

  public final boolean compareAndSet(long expected, long update) {
    return VALUE.compareAndSet(this, expected, update);
  }

  public final void add(long delta) {
    VALUE.getAndAdd(this, delta);
  }
}
