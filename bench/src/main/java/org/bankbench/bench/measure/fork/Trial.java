package org.bankbench.bench.measure.fork;

import java.util.Map;
import org.bankbench.bench.results.Metric;

/** The subject and its data, for the life of one fork. */
interface Trial {
  /**
   * Verifies the iteration that has just ended, while no worker runs, and returns what it counted.
   *
   * @param invocations how often JMH called the benchmark method
   * @throws WrongResult if the subject misbehaved
   */
  Map<Metric, Double> finishIteration(long invocations);
}
