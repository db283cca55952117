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
    Map<String, Double> profile) {}
