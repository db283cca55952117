package org.bankbench.rtm;

import java.util.OptionalLong;

/**
 * The x86 time-stamp counter. It ticks at a fixed rate, whatever the core's clock does. Internal:
 * it exists for the benchmarks, and may change.
 */
public final class TimeStampCounter {
  private TimeStampCounter() {}

  /** Returns the counter, or empty where the C library is not loaded. RTM itself is not needed. */
  public static OptionalLong read() {
    return NativeLibrary.PROBLEM.isEmpty()
        ? OptionalLong.of(Downcalls.timeStamp())
        : OptionalLong.empty();
  }
}
