package org.bankbench.bench.measure.schedule;

/**
 * A run's seconds so far, including those before a {@code --resume}, and a forecast of those to
 * come.
 */
public final class RunClock {
  private final double secondsBefore;
  private final long startNanos = System.nanoTime();
  private double guessed;
  private double spent;

  public RunClock(double secondsBefore) {
    this.secondsBefore = secondsBefore;
  }

  public double seconds() {
    return secondsBefore + (System.nanoTime() - startNanos) / 1e9;
  }

  /** Learns from work that has been done. */
  public void took(double seconds, double guessedSeconds) {
    spent += seconds;
    guessed += guessedSeconds;
  }

  /** Returns a guess, scaled by the ratio of real to guessed time so far. */
  public double forecast(double guessedSeconds) {
    return guessed == 0 ? guessedSeconds : guessedSeconds * spent / guessed;
  }
}
