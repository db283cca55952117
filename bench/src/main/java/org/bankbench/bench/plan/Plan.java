package org.bankbench.bench.plan;

import java.util.List;

/** Everything that a run measures. Points of one scenario stand together. */
public record Plan(long seed, List<Point> points) {
  /** Returns a guess at how long the run takes. */
  double expectedSeconds(Host host) {
    return points.stream()
        .filter(point -> host.whyTooLarge(point).isEmpty())
        .mapToDouble(point -> point.effort().forks() * point.forkSeconds(host.cpus()))
        .sum();
  }
}
