package org.bankbench.bench.measure.jmh;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.bankbench.bench.plan.Point;
import org.bankbench.toolkit.AtomicFiles;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/** Reads what JMH itself measured: allocation, and the output of profilers. */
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
