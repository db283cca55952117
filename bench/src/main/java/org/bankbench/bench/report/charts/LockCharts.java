package org.bankbench.bench.report.charts;

import static org.bankbench.bench.report.charts.Table.ColumnSpec.number;
import static org.bankbench.bench.report.charts.Table.ColumnSpec.text;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bankbench.bench.analysis.Estimate;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.analysis.Series;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.report.findings.Caveats;
import org.bankbench.bench.report.findings.Format;
import org.bankbench.bench.results.Metric;

/**
 * What a lock's throughput costs, against the thread count: the longest wait and, where threads
 * compete for one budget, the time and the fairness that the spin-lock paper draws.
 */
final class LockCharts {
  private LockCharts() {}

  static Stream<Chart> of(ScenarioAnalysis scenario) {
    if (scenario.setup().localityOnly()
        || scenario.rankings().size() < 2
        || !has(scenario, Metric.ROUND_SECONDS)) {
      return Stream.of();
    }
    Optional<Chart> longestWait =
        lines(
            scenario, "Longest wait", "ms", it -> it.estimate(Metric.LONGEST_WAIT_NS).times(1e-6));
    if (!has(scenario, Metric.FAIRNESS_DEVIATION_PCT)) {
      return longestWait.stream();
    }
    return Stream.of(
            time(scenario),
            lines(scenario, "Fairness deviation", "% of a fair share", LockCharts::fairness),
            longestWait)
        .flatMap(Optional::stream);
  }

  /** In cycles, as in the paper, where the processor counts them. */
  private static Optional<Chart> time(ScenarioAnalysis scenario) {
    boolean cycles = has(scenario, Metric.ROUND_CYCLES);
    return lines(
        scenario,
        "Time of a round",
        cycles ? "million cycles" : "ms",
        score ->
            cycles
                ? score.estimate(Metric.ROUND_CYCLES).times(1e-6)
                : score.estimate(Metric.ROUND_SECONDS).times(1e3));
  }

  /** A thread that is alone takes exactly its share. */
  private static Estimate fairness(Score score) {
    return score.threads() == 1 && score.throughput().exists()
        ? Estimate.bare(0)
        : score.estimate(Metric.FAIRNESS_DEVIATION_PCT);
  }

  private static boolean has(ScenarioAnalysis scenario, Metric metric) {
    return scenario.scores().stream().anyMatch(score -> !Double.isNaN(score.mean(metric)));
  }

  private static Optional<Chart> lines(
      ScenarioAnalysis scenario, String what, String unit, Function<Score, Estimate> value) {
    List<List<Score>> drawn =
        scenario.series().stream()
            .map(series -> measured(series, value))
            .filter(scores -> !scores.isEmpty())
            .limit(Charts.MOST_SUBJECTS)
            .toList();
    if (drawn.isEmpty()) {
      return Optional.empty();
    }
    Table table =
        Table.of(
            "",
            drawn.stream().flatMap(List::stream).toList(),
            List.of(
                text("subject", Caveats::name),
                number("threads", score -> Words.plain(score.concurrency())),
                number(unit, score -> Format.number(value.apply(score).value())),
                number(
                    "95% interval", score -> Format.interval(value.apply(score), Format::number))));
    return Optional.of(
        Chart.Lines.overThreads(
            what + " against threads",
            unit,
            drawn.stream().map(scores -> line(scores, value)).toList(),
            scenario.setup().cores(),
            table));
  }

  private static List<Score> measured(Series series, Function<Score, Estimate> value) {
    return series.scores().stream()
        .filter(score -> score.isSound() && value.apply(score).exists())
        .limit(Charts.MOST_THREAD_COUNTS)
        .toList();
  }

  private static Chart.Line line(List<Score> scores, Function<Score, Estimate> value) {
    List<Chart.Dot> dots =
        scores.stream()
            .map(score -> Chart.Dot.of(score.concurrency(), value.apply(score)))
            .toList();
    Score last = scores.getLast();
    return Chart.Line.unfitted(last.subject(), Caveats.name(last), dots);
  }
}
