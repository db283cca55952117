package org.bankbench.bench.plan;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The loads that a point is offered, after its throughput has been measured.
 *
 * @param rates in calls a second; if there is none, the highest that meets the objective is sought
 * @param turns in each fork, at each rate; for a search, the most in all
 * @param turnMillis the shortest turn
 */
public record Load(List<Double> rates, @Nullable Objective objective, int turns, long turnMillis)
    implements Serializable {
  private static final double USUAL_PERCENTILE = 99;
  private static final int MOST_LENGTHENING = 8;

  /** Calls arrive at random, so a turn must expect more than it needs. */
  private static final double MARGIN = 1.5;

  public boolean searches() {
    return rates.isEmpty();
  }

  /** Returns the percentile that matters most. */
  public double percentile() {
    return objective == null ? USUAL_PERCENTILE : objective.percentile();
  }

  /** Returns the length of a turn: longer at a low rate, so that a fork sees enough calls. */
  public long turnNanos(double rate) {
    double millis = 1e3 * callsInTurn() / rate;
    return (long)
        (1e6 * Math.clamp(millis, (double) turnMillis, (double) MOST_LENGTHENING * turnMillis));
  }

  /** Returns the lowest rate at which a fork sees enough calls. */
  public double lowestRate() {
    return 1e3 * callsInTurn() / (double) (MOST_LENGTHENING * turnMillis);
  }

  /** Returns about how long all the turns of a point take in one fork. */
  public double seconds() {
    return turns
        * (searches() ? turnMillis / 1e3 : rates.stream().mapToLong(this::turnNanos).sum() / 1e9);
  }

  private double callsInTurn() {
    return MARGIN * (double) Objective.callsFor(percentile()) / (searches() ? 1 : turns);
  }
}
