package org.bankbench.support;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.function.IntFunction;

/** An array of references, each alone in its cache line. Accessors name their memory mode. */
public final class PaddedReferences<T> {
  private static final VarHandle SLOTS = MethodHandles.arrayElementVarHandle(Object[].class);

  /** A reference takes 4 bytes when compressed, as it is in heaps under 32 GB. */
  private static final int STRIDE = 128 / 4;

  private static final int MAX_LENGTH = Integer.MAX_VALUE / STRIDE - 2;

  private final Object[] slots;
  private final int length;

  public PaddedReferences(int length, IntFunction<T> initial) {
    if (length < 0 || length > MAX_LENGTH) {
      throw new IllegalArgumentException("length " + length + " is outside 0.." + MAX_LENGTH);
    }
    this.length = length;
    // The spare stride keeps element 0 off the array header, which every bounds check reads.
    slots = new Object[(length + 1) * STRIDE];
    for (int i = 0; i < length; i++) {
      slots[slot(i)] = initial.apply(i);
    }
  }

  public int length() {
    return length;
  }

  @SuppressWarnings("unchecked") // Only a T is ever stored.
  public T getVolatile(int index) {
    return (T) SLOTS.getVolatile(slots, slot(index));
  }

  public void setPlain(int index, T value) {
    slots[slot(index)] = value;
  }

  public boolean compareAndSet(int index, T expected, T value) {
    return SLOTS.compareAndSet(slots, slot(index), expected, value);
  }

  private int slot(int index) {
    return (Objects.checkIndex(index, length) + 1) * STRIDE;
  }
}
