package org.bankbench.bench.measure.process;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.function.BooleanSupplier;

/**
 * A limit on waiting for a fork. It adds up short waits (slices) and does not read the clock, so a
 * run that the user suspends with Ctrl-Z does not find its forks hung afterwards.
 */
public final class ForkTimeout {
  public static final int SLICE_MILLIS = 250;

  /** Something that waits for one slice at most, and then throws {@link SocketTimeoutException}. */
  interface Wait<T> {
    T once() throws IOException;
  }

  public final long millis;
  private final BooleanSupplier shouldAbort;
  private long waited;

  /** Waiting also ends once {@code shouldAbort} says so. */
  public ForkTimeout(long millis, BooleanSupplier shouldAbort) {
    this.millis = millis;
    this.shouldAbort = shouldAbort;
  }

  <T> T retrying(Wait<T> wait) throws IOException {
    while (true) {
      try {
        return wait.once();
      } catch (SocketTimeoutException e) {
        if (!spendSlice()) {
          throw e;
        }
      }
    }
  }

  /** Counts a slice as waited, and returns whether to go on. */
  public boolean spendSlice() {
    waited += SLICE_MILLIS;
    return !isSpent() && !shouldAbort.getAsBoolean();
  }

  public boolean isSpent() {
    return waited > millis;
  }
}
