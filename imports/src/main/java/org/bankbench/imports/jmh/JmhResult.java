package org.bankbench.imports.jmh;

import java.util.List;
import java.util.Map;
import org.bankbench.imports.model.Uncertainty;
import org.bankbench.imports.tools.BenchmarkCase;
import org.jspecify.annotations.Nullable;

/**
 * One result of JMH, the same from its JSON, its CSV and its text table.
 *
 * @param where its line or its number, for notes
 * @param table names the table of its file that it is in
 * @param secondary the figures of a group's methods, of counters and of profilers, by name
 * @param group the threads that ran each method of a group, if the file says
 */
record JmhResult(
    String where,
    String table,
    BenchmarkCase run,
    String mode,
    JmhSetup setup,
    JmhScore primary,
    Map<String, JmhScore> secondary,
    Map<String, Integer> group) {
  private static final double CONFIDENCE = 0.999;

  /**
   * A figure with its repeats.
   *
   * @param forks the mean of each fork; only the score, if the file does not list forks
   * @param error half of JMH's 99.9% interval, or {@code NaN}
   * @param samples the measurements behind the error, or {@code NaN}
   */
  record JmhScore(String unit, List<Double> forks, double error, double samples) {
    double mean() {
      return forks.stream().mapToDouble(value -> value).average().orElse(Double.NaN);
    }

    @Nullable Uncertainty statedError() {
      return Uncertainty.ofInterval(error / mean(), CONFIDENCE, samples);
    }
  }

  /**
   * Adds a row of the CSV or the text table. These give each secondary figure a row of its own,
   * named benchmark:figure, below its benchmark.
   */
  void addAsRowTo(List<JmhResult> results) {
    String[] name = run.name().split(":", 2);
    if (name.length == 1) {
      results.add(this);
    } else if (!results.isEmpty()
        && results.getLast().run().parameters().equals(run.parameters())) {
      results.getLast().secondary().put(name[1], primary);
    }
  }

  JmhResult with(BenchmarkCase other) {
    return new JmhResult(where, table, other, mode, setup, primary, secondary, group);
  }

  /** Returns what two results share if they are of one point. */
  List<Object> point() {
    return List.of(run, mode);
  }

  List<Object> pointInSetup() {
    return List.of(run, mode, setup);
  }
}
