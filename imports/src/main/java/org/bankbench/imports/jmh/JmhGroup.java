package org.bankbench.imports.jmh;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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

  /** Returns the throughput of all threads, if the threads of each method can be told. */
  Optional<Figures> total(Quantity time, int threads) {
    Map<String, Integer> split =
        result.group().keySet().equals(methods.keySet()) ? result.group() : onlySplit(threads);
    if (split.isEmpty()) {
      return Optional.empty();
    }
    Map<JmhScore, Double> rates = new HashMap<>();
    methods.forEach(
        (name, own) ->
            rates.merge(
                own, time.throughput(own.mean(), split.getOrDefault(name, 0)), Double::sum));
    double total = rates.values().stream().mapToDouble(rate -> rate).sum();
    // Each fork departs from the total as its methods' times do from their means.
    int count = rates.keySet().stream().mapToInt(own -> own.forks().size()).min().orElse(0);
    List<Double> forks =
        IntStream.range(0, count)
            .mapToObj(fork -> total * total / weighted(rates, own -> own.forks().get(fork)))
            .toList();
    double share = weighted(rates, JmhScore::error) / total;
    Uncertainty error =
        new JmhScore("", List.of(1.0), share, result.primary().samples()).statedError();
    return Optional.of(new Figures(JmhImport.SCORE, time, forks, error));
  }

  /** With two methods, only one split of the threads gives the group's score. */
  private Map<String, Integer> onlySplit(int threads) {
    // In sample mode the score is the mean of all samples, and not of the threads.
    if (methods.size() != 2 || result.mode().equals("sample")) {
      return Map.of();
    }
    List<String> names = List.copyOf(methods.keySet());
    double[] times = methods.values().stream().mapToDouble(JmhScore::mean).toArray();
    double split = threads * (result.primary().mean() - times[1]) / (times[0] - times[1]);
    int first = (int) Math.round(split);
    return Math.abs(split - first) > ROUNDING || first < 1 || first >= threads
        ? Map.of()
        : Map.of(names.get(0), first, names.get(1), threads - first);
  }

  private static double weighted(Map<JmhScore, Double> rates, Function<JmhScore, Double> figure) {
    return rates.entrySet().stream()
        .mapToDouble(one -> one.getValue() * figure.apply(one.getKey()) / one.getKey().mean())
        .sum();
  }
}
