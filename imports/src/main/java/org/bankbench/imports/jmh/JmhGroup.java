package org.bankbench.imports.jmh;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.lang.model.SourceVersion;
import org.bankbench.imports.jmh.JmhResult.JmhScore;
import org.bankbench.imports.model.Quantity;
import org.bankbench.imports.model.Uncertainty;
import org.bankbench.imports.tools.ToolImport.Figures;

/**
 * A {@code @Group} whose methods take different times. JMH's score for it is the mean of its
 * threads' times, which the slowest dominate; the threads divided by that is far too low.
 *
 * @param methods the time of each method, by name
 */
record JmhGroup(JmhResult result, Map<String, JmhScore> methods) {
  /** Methods within this factor of each other are alike. */
  private static final double ALIKE = 1.02;

  /** How far from whole a method's thread count may come out, since scores are rounded. */
  private static final double ROUNDING = 0.02;

  /** Returns the group that a result in a unit of time is, if it is one with unlike methods. */
  static Optional<JmhGroup> of(JmhResult result) {
    Map<String, JmhScore> methods = new LinkedHashMap<>(result.secondary());
    // Percentiles and the figures of profilers have a dot in their names.
    methods
        .entrySet()
        .removeIf(
            entry ->
                !SourceVersion.isIdentifier(entry.getKey())
                    || !entry.getValue().unit().equals(result.primary().unit()));
    DoubleSummaryStatistics times =
        methods.values().stream().mapToDouble(JmhScore::mean).summaryStatistics();
    double whole = result.primary().mean();
    // An @AuxCounters counts only some operations, so its time is never below the whole.
    boolean group = result.run().threads() != 1 && times.getMin() < whole && whole < times.getMax();
    return Optional.of(new JmhGroup(result, methods))
        .filter(_ -> group && times.getMax() > ALIKE * times.getMin());
  }

  /**
   * Returns the throughput of all threads, if the threads of each method can be told. No file lists
   * them, but with two methods only one split gives the group's score.
   */
  Optional<Figures> total(Quantity time, int threads) {
    // In sample mode the score is the mean of all samples, and not of the threads.
    if (methods.size() != 2 || result.mode().equals("sample")) {
      return Optional.empty();
    }
    List<JmhScore> both = List.copyOf(methods.values());
    JmhScore first = both.get(0);
    JmhScore second = both.get(1);
    double split =
        threads * (result.primary().mean() - second.mean()) / (first.mean() - second.mean());
    long own = Math.round(split);
    if (Math.abs(split - own) > ROUNDING || own < 1 || own >= threads) {
      return Optional.empty();
    }
    double firstRate = time.throughput(first.mean(), (double) own);
    double secondRate = time.throughput(second.mean(), (double) (threads - own));
    double total = firstRate + secondRate;
    // Each fork departs from the total as its two times do from their means.
    List<Double> forks =
        first.forks().size() != second.forks().size()
            ? List.of(total)
            : IntStream.range(0, first.forks().size())
                .mapToObj(
                    fork ->
                        total
                            * total
                            / (firstRate * first.forks().get(fork) / first.mean()
                                + secondRate * second.forks().get(fork) / second.mean()))
                .toList();
    double share =
        (firstRate * first.error() / first.mean() + secondRate * second.error() / second.mean())
            / total;
    Uncertainty error =
        new JmhScore(first.unit(), List.of(1.0), share, result.primary().samples()).statedError();
    return Optional.of(new Figures(JmhImport.SCORE, time, forks, error));
  }
}
