package org.bankbench.bench.results;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * What one JVM measured of one point.
 *
 * @param warmups the throughput of each warm-up iteration
 * @param samples one for each measured iteration
 * @param latency the percentiles that an earlier release kept in place of histograms
 * @param profile the figures of JMH profilers, keyed by name and unit
 * @param disturbances the cause, for each turn that counts although it was disturbed
 * @param compilerUnwatched whether the JIT compiler's threads could not be found, so that no turn
 *     was taken again on their account
 * @param timed the turns in which every call was timed
 */
public record Fork(
    List<Double> warmups,
    // Samples fill the heap when a large run is opened, and a hash map takes twice the room.
    @JsonDeserialize(contentAs = EnumMap.class) List<Map<Metric, Double>> samples,
    Map<Metric, Double> latency,
    Map<String, Double> profile,
    List<Disturber> disturbances,
    boolean compilerUnwatched,
    List<TimedTurn> timed) {
  private static final double WARMING_GAIN = 1.3;

  /** A fork that nothing disturbed. */
  public Fork(
      List<Double> warmups,
      List<Map<Metric, Double>> samples,
      Map<Metric, Double> latency,
      Map<String, Double> profile) {
    this(warmups, samples, latency, profile, List.of(), false, List.of());
  }

  /** Says whether it is known, for some turn, whether the workers had their CPUs. */
  boolean hasCpuShare() {
    return samples.stream().anyMatch(sample -> sample.containsKey(Metric.CPU_SHARE));
  }

  /** Says whether the last sample is well above both the first one and the last warm-up. */
  boolean wasStillWarming() {
    if (samples.size() < 2) {
      return false;
    }
    double start =
        Math.max(throughput(samples.getFirst()), warmups.isEmpty() ? 0 : warmups.getLast());
    return throughput(samples.getLast()) > WARMING_GAIN * start;
  }

  List<Turn> turns() {
    return samples.stream()
        .map(
            sample ->
                new Turn(
                    throughput(sample), sample.getOrDefault(Metric.CORE_TO_CORE_NS, Double.NaN)))
        .toList();
  }

  private static double throughput(Map<Metric, Double> sample) {
    return sample.getOrDefault(Metric.OPS_PER_SECOND, 0.0);
  }
}
