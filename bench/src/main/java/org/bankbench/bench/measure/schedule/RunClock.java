package org.bankbench.bench.measure.schedule;

import java.util.HashMap;
import java.util.Map;

/**
 * A run's seconds so far, including those before a {@code --resume}, and a forecast of those to
 * come.
 */
public final class RunClock {
  private record Work(double seconds, double guessedSeconds) {}

  private final double secondsBefore;
  private final long startNanos = System.nanoTime();

  /** The latest time of each piece of work. The first is slower, so an average would mislead. */
  private final Map<Object, Work> latest = new HashMap<>();

  /** The ratio of real to guessed time. */
  private double slowness;

  /** Takes the time spent before a {@code --resume}, and the guess for that work. */
  public RunClock(double secondsBefore, double guessedBefore) {
    this.secondsBefore = secondsBefore;
    slowness = secondsBefore > 0 && guessedBefore > 0 ? secondsBefore / guessedBefore : 1;
  }

  public double seconds() {
    return secondsBefore + (System.nanoTime() - startNanos) / 1e9;
  }

  /** Learns from work that has been done. Work that is repeated has an equal {@code key}. */
  public void took(Object key, double seconds, double guessedSeconds) {
    latest.put(key, new Work(seconds, guessedSeconds));
    slowness =
        latest.values().stream().mapToDouble(Work::seconds).sum()
            / latest.values().stream().mapToDouble(Work::guessedSeconds).sum();
  }

  /** Returns a guess, corrected by how earlier guesses turned out. */
  public double forecast(double guessedSeconds) {
    return guessedSeconds * slowness;
  }
}
