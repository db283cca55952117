package org.bankbench.bench.measure.jmh;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Metric;
import org.bankbench.toolkit.AtomicFiles;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.util.Statistics;

/** Reads what JMH itself measured: allocation, latency, and the output of profilers. */
public final class JmhFigures {
  private static final String ALLOCATION_LABEL = "gc.alloc.rate.norm";

  private JmhFigures() {}

  /** Returns the bytes allocated in an iteration, if they were measured. */
  public static Optional<Double> allocatedBytes(IterationResult iteration) {
    Result<?> perCall = iteration.getSecondaryResults().get(ALLOCATION_LABEL);
    return Optional.ofNullable(perCall)
        .map(found -> found.getScore() * iteration.getMetadata().getAllOps())
        .filter(Double::isFinite);
  }

  /** Returns the percentiles over all the calls that were sampled in some iterations. */
  public static Map<Metric, Double> latency(List<IterationResult> iterations) {
    Statistics times =
        new BenchmarkResult(iterations.getFirst().getBenchmarkParams(), iterations)
            .getPrimaryResult()
            .getStatistics();
    return Map.of(
        Metric.LATENCY_P50_NS, times.getPercentile(50),
        Metric.LATENCY_P90_NS, times.getPercentile(90),
        Metric.LATENCY_P99_NS, times.getPercentile(99),
        Metric.LATENCY_P999_NS, times.getPercentile(99.9));
  }

  /** Returns the profilers' numbers, and saves their text in {@code folder}. */
  public static Map<String, Double> profile(BenchmarkResult fork, Point point, Path folder) {
    Map<String, Double> figures = new TreeMap<>();
    StringBuilder text = new StringBuilder();
    for (Result<?> result : fork.getSecondaryResults().values()) {
      if (Double.isFinite(result.getScore())) {
        figures.put(result.getLabel() + " (" + result.getScoreUnit() + ")", result.getScore());
        text.append(result.getLabel()).append(": ").append(result).append('\n');
      } else {
        text.append(result.extendedInfo()).append('\n');
      }
    }
    AtomicFiles.write(folder.resolve("profile.txt"), point.describe() + "\n\n" + text);
    return figures;
  }
}
