package org.bankbench.bench.report.charts;

import static org.bankbench.bench.report.charts.Table.ColumnSpec.number;
import static org.bankbench.bench.report.charts.Table.ColumnSpec.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bankbench.bench.analysis.Estimate;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.analysis.ThreadRole;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.report.charts.Table.ColumnSpec;
import org.bankbench.bench.report.findings.Caveats;
import org.bankbench.bench.report.findings.Format;
import org.bankbench.bench.report.findings.RestartCause;
import org.bankbench.bench.results.Metric;

/** The charts of a scenario: only those that have data. */
public final class Charts {
  public static final int MOST_SUBJECTS = 60;
  public static final int MOST_THREAD_COUNTS = 300;

  private static final List<Metric> PERCENTILES =
      List.of(
          Metric.LATENCY_P50_NS,
          Metric.LATENCY_P90_NS,
          Metric.LATENCY_P99_NS,
          Metric.LATENCY_P999_NS);
  private static final List<String> PERCENTILE_NAMES = List.of("p50", "p90", "p99", "p99.9");

  private Charts() {}

  static List<Chart> of(ScenarioAnalysis scenario) {
    List<Chart> charts = new ArrayList<>();
    if (scenario.decisive().isEmpty()) {
      return charts;
    }
    ScalingCharts.of(scenario).forEach(charts::add);
    LockCharts.of(scenario).forEach(charts::add);
    if (!scenario.setup().localityOnly()) {
      for (Ranking ranking : scenario.decisive()) {
        bars("Ranking", ranking, scenario.setup().unit(), Score::throughput, Format::large)
            .ifPresent(charts::add);
      }
      scenario
          .referenceScore()
          .flatMap(
              reference ->
                  bars(
                      "Cost against " + reference.subject(),
                      scenario.rankings().getFirst(),
                      "times as long",
                      reference::against,
                      Format::times))
          .ifPresent(charts::add);
    }
    Ranking busiest = scenario.decisive().getLast();
    for (ThreadRole role : ThreadRole.values()) {
      bars(
              "Speed that the " + role.label() + " keep",
              busiest,
              "% of their speed alone",
              score -> role.kept(score).times(100),
              Format::number)
          .ifPresent(charts::add);
    }
    metric("Audits", busiest, "audits/s", Metric.AUDITS_PER_SECOND, 1).ifPresent(charts::add);
    aborts(busiest).ifPresent(charts::add);
    latency(busiest).ifPresent(charts::add);
    metric("Processor time", busiest, "ns for each operation", Metric.CPU_NS, 1)
        .ifPresent(charts::add);
    metric("Longest wait", busiest, "ms", Metric.LONGEST_WAIT_NS, 1e-6).ifPresent(charts::add);
    metric("Fairness deviation", busiest, "% of a fair share", Metric.FAIRNESS_DEVIATION_PCT, 1)
        .ifPresent(charts::add);
    metric("Hand-overs that cross nodes", busiest, "% of hand-overs", Metric.CROSS_NODE_RATIO, 100)
        .ifPresent(charts::add);
    metric("Missed messages", busiest, "% of those due", Metric.MISSED_RATIO, 100)
        .ifPresent(charts::add);
    metric("Median wake-up latency", busiest, "µs", Metric.WAKE_UP_P50_NS, 1e-3)
        .ifPresent(charts::add);
    metric("Allocation", busiest, "bytes for each operation", Metric.ALLOCATED_BYTES, 1)
        .ifPresent(charts::add);
    return charts;
  }

  private static Optional<Chart> metric(
      String what, Ranking ranking, String unit, Metric metric, double scale) {
    List<Score> leastFirst =
        ranking.ranked().stream()
            .sorted(Comparator.comparingDouble(score -> score.summary(metric)))
            .toList();
    return bars(
        title(what, ranking),
        leastFirst,
        unit,
        score -> score.estimate(metric).times(scale),
        Format::number);
  }

  private static Optional<Chart> bars(
      String what,
      Ranking ranking,
      String unit,
      Function<Score, Estimate> value,
      DoubleFunction<String> format) {
    return bars(title(what, ranking), ranking.ranked(), unit, value, format);
  }

  private static Optional<Chart> bars(
      String title,
      List<Score> inOrder,
      String unit,
      Function<Score, Estimate> value,
      DoubleFunction<String> format) {
    List<Score> scores = shown(inOrder, score -> value.apply(score).exists());
    List<Chart.Bar> bars = new ArrayList<>();
    for (Score score : scores) {
      Estimate estimate = value.apply(score);
      bars.add(
          new Chart.Bar(
              score.subject(),
              Caveats.name(score),
              estimate.value(),
              estimate.low(),
              estimate.high(),
              format.apply(estimate.value())));
    }
    Table table =
        Table.of(
            "",
            scores,
            List.of(
                text("subject", Caveats::name),
                number(unit, score -> format.apply(value.apply(score).value())),
                number("95% interval", score -> Format.interval(value.apply(score), format))));
    return bars.isEmpty()
        ? Optional.empty()
        : Optional.of(new Chart.Bars(title, unit, bars, table));
  }

  @SuppressWarnings("EnumOrdinal") // Any fixed order of colours will do.
  private static Optional<Chart> aborts(Ranking ranking) {
    List<Score> scores =
        shown(
            ranking.ranked(),
            score ->
                Arrays.stream(RestartCause.values())
                    .anyMatch(cause -> cause.perThousand(score) > 0));
    List<Chart.StackLayer> layers = new ArrayList<>();
    List<ColumnSpec<Score>> columns = new ArrayList<>(List.of(text("subject", Caveats::name)));
    for (RestartCause cause : RestartCause.values()) {
      if (scores.stream().anyMatch(score -> cause.perThousand(score) > 0)) {
        layers.add(
            new Chart.StackLayer(
                cause.label, cause.ordinal(), scores.stream().map(cause::perThousand).toList()));
        columns.add(number(cause.label, score -> Format.number(cause.perThousand(score))));
      }
    }
    columns.add(number("fallbacks", score -> Format.number(1e3 * score.mean(Metric.FALLBACKS))));
    List<String> labels = scores.stream().map(Caveats::name).toList();
    return layers.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Chart.StackedBars(
                title("Abort causes", ranking),
                "in 1,000 operations",
                labels,
                layers,
                Table.of("", scores, columns)));
  }

  private static Optional<Chart> latency(Ranking ranking) {
    List<Score> scores = shown(ranking.ranked(), score -> score.mean(Metric.LATENCY_P50_NS) >= 0);
    List<ColumnSpec<Score>> columns = new ArrayList<>(List.of(text("subject", Caveats::name)));
    for (int i = 0; i < PERCENTILES.size(); i++) {
      Metric percentile = PERCENTILES.get(i);
      columns.add(
          number(PERCENTILE_NAMES.get(i) + ", ns", score -> Format.large(score.mean(percentile))));
    }
    List<Chart.Line> lines = scores.stream().map(Charts::percentiles).toList();
    return lines.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Chart.Lines(
                title("Latency", ranking),
                "percentile",
                "ns",
                PERCENTILE_NAMES,
                lines,
                List.of(),
                0,
                Table.of("", scores, columns),
                List.of()));
  }

  private static Chart.Line percentiles(Score score) {
    List<Chart.Dot> dots =
        IntStream.range(0, PERCENTILES.size())
            .mapToObj(i -> Chart.Dot.bare(i, score.mean(PERCENTILES.get(i))))
            .toList();
    return Chart.Line.unfitted(score.subject(), Caveats.name(score), dots);
  }

  private static List<Score> shown(List<Score> scores, Predicate<Score> hasData) {
    return scores.stream().filter(hasData).limit(MOST_SUBJECTS).toList();
  }

  private static String title(String what, Ranking ranking) {
    return what + " at " + Words.threads(ranking.threads());
  }
}
