package org.bankbench.bench.plan;

import java.util.List;

/**
 * Everything that a run measures. The points of one scenario are adjacent in the list.
 *
 * @param timeBudgetMillis how long the run goes on adding forks; 0 if it ends with those planned
 */
public record Plan(long seed, List<Point> points, long timeBudgetMillis) {
  /** Returns the number of generations that are planned. */
  public int mostForks() {
    return points.stream().mapToInt(point -> point.effort().forks()).max().orElse(0);
  }
}
