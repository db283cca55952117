package org.bankbench.bench.results;

import java.util.List;
import java.util.Map;

/**
 * What one JVM measured.
 *
 * @param warmups the throughput of each warm-up iteration
 * @param samples one for each measured iteration
 * @param latency percentiles from a second JVM that sampled operation times, if asked for
 * @param profile the figures of JMH profilers, keyed by name and unit
 */
public record Fork(
    List<Double> warmups,
    List<Map<Metric, Double>> samples,
    Map<Metric, Double> latency,
    Map<String, Double> profile) {
  private static final double WARMING_GAIN = 1.3;

  /** Says whether the last sample is well above both the first one and the last warm-up. */
  boolean wasStillWarming() {
    if (samples.size() < 2) {
      return false;
    }
    double start =
        Math.max(throughput(samples.getFirst()), warmups.isEmpty() ? 0 : warmups.getLast());
    return throughput(samples.getLast()) > WARMING_GAIN * start;
  }

  private static double throughput(Map<Metric, Double> sample) {
    return sample.getOrDefault(Metric.OPS_PER_SECOND, 0.0);
  }
}
