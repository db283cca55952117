package org.bankbench.toolkit;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * Counts the time during which this JVM could run. Ctrl-Z, a closed lid or a frozen container stops
 * everything but the clock, and must not use up a time limit. Such a pause shows as a long gap
 * between two readings, so the clock must be read often, as {@link #await} does. Thread-safe.
 */
public final class AwakeClock {
  private static final Duration TICK = Duration.ofMillis(100);
  private static final Duration LONGEST_GAP = Duration.ofSeconds(2);

  /** A wait for some event. */
  public interface Wait {
    /** Says whether the event came within {@code limit}. */
    boolean upTo(Duration limit) throws InterruptedException;
  }

  private final LongSupplier nanoTime;

  // Guarded by this.
  private long lastReading;
  private long awakeNanos;
  private boolean paused;

  public AwakeClock() {
    this(System::nanoTime);
  }

  AwakeClock(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
    lastReading = nanoTime.getAsLong();
  }

  public synchronized Duration elapsed() {
    long gap = nanoTime.getAsLong() - lastReading;
    lastReading += gap;
    paused |= gap > LONGEST_GAP.toNanos();
    awakeNanos += Math.min(gap, LONGEST_GAP.toNanos());
    return Duration.ofNanos(awakeNanos);
  }

  /** Says whether there has been a pause. */
  public synchronized boolean wasPaused() {
    var _ = elapsed();
    return paused;
  }

  /** Says whether the event came before {@link #elapsed} reached the limit. */
  public boolean await(Duration limit, Wait wait) throws InterruptedException {
    while (!wait.upTo(TICK)) {
      if (elapsed().compareTo(limit) >= 0) {
        return false;
      }
    }
    return true;
  }
}
