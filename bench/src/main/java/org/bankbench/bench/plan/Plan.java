package org.bankbench.bench.plan;

import java.util.List;

/**
 * Everything that a run measures and simulates. The points of one scenario are adjacent in the
 * list.
 *
 * @param timeBudgetMillis how long the run goes on adding forks; 0 if it ends with those planned
 */
public record Plan(
    long seed, List<Point> points, long timeBudgetMillis, List<SimulationPlan> simulations) {
  /** Makes a plan that only measures. */
  public Plan(long seed, List<Point> points, long timeBudgetMillis) {
    this(seed, points, timeBudgetMillis, List.of());
  }

  public Plan withoutForecast() {
    return new Plan(
        seed,
        points,
        timeBudgetMillis,
        simulations.stream().filter(one -> !one.forecast()).toList());
  }

  public Plan withTimeBudget(long millis) {
    return new Plan(seed, points, millis, simulations);
  }

  /** Returns the number of generations that are planned. */
  public int mostForks() {
    return points.stream().mapToInt(point -> point.effort().forks()).max().orElse(0);
  }
}
