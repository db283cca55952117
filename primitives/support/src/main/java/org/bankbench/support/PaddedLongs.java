package org.bankbench.support;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;

/**
 * An array of longs, each alone in its cache line. Accessors name their memory mode. A length of 1
 * gives one word that shares its line with nothing.
 */
public final class PaddedLongs {
  private static final VarHandle WORDS = MethodHandles.arrayElementVarHandle(long[].class);
  private static final int STRIDE = 128 / Long.BYTES;
  private static final int MAX_LENGTH = Integer.MAX_VALUE / STRIDE - 2;

  private final long[] words;
  private final int length;

  public PaddedLongs(int length) {
    if (length < 0 || length > MAX_LENGTH) {
      throw new IllegalArgumentException("length " + length + " is outside 0.." + MAX_LENGTH);
    }
    this.length = length;
    // The spare stride keeps element 0 off the array header, which every bounds check reads.
    words = new long[(length + 1) * STRIDE];
  }

  public int length() {
    return length;
  }

  public long getPlain(int index) {
    return words[slot(index)];
  }

  public long getAcquire(int index) {
    return (long) WORDS.getAcquire(words, slot(index));
  }

  public long getVolatile(int index) {
    return (long) WORDS.getVolatile(words, slot(index));
  }

  public void setPlain(int index, long value) {
    words[slot(index)] = value;
  }

  public void setRelease(int index, long value) {
    WORDS.setRelease(words, slot(index), value);
  }

  public void setVolatile(int index, long value) {
    WORDS.setVolatile(words, slot(index), value);
  }

  public boolean compareAndSet(int index, long expected, long value) {
    return WORDS.compareAndSet(words, slot(index), expected, value);
  }

  public long getAndAdd(int index, long delta) {
    return (long) WORDS.getAndAdd(words, slot(index), delta);
  }

  private int slot(int index) {
    return (Objects.checkIndex(index, length) + 1) * STRIDE;
  }
}
