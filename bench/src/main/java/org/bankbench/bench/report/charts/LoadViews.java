package org.bankbench.bench.report.charts;

import static org.bankbench.bench.report.charts.Table.ColumnSpec.number;
import static org.bankbench.bench.report.charts.Table.ColumnSpec.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.bench.analysis.Estimate;
import org.bankbench.bench.analysis.Latency;
import org.bankbench.bench.analysis.LoadRanking;
import org.bankbench.bench.analysis.LoadResult;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.analysis.TimeShare;
import org.bankbench.bench.plan.Load;
import org.bankbench.bench.plan.Objective;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.report.charts.Table.ColumnSpec;
import org.bankbench.bench.report.findings.Caveats;
import org.bankbench.bench.report.findings.Format;
import org.bankbench.bench.report.findings.LoadFindings;
import org.bankbench.bench.results.TimedTurn;

/** The tables and charts of latencies, and of each operation's share of the time. */
public final class LoadViews {
  private static final List<Double> CURVE = List.of(50.0, 90.0, 99.0, 99.9, 99.99, 99.999);
  private static final double NANOS_PER_MICRO = 1e3;

  /** Some calls of one result: all of them, or one operation's. */
  private record Row(
      LoadRanking ranking, LoadResult result, String operation, Latency calls, Estimate capacity) {
    static Row of(LoadRanking ranking, LoadResult result, Estimate capacity) {
      return new Row(ranking, result, "", result.all(), capacity);
    }
  }

  private LoadViews() {}

  public static View of(LoadFindings findings, String source) {
    List<LoadRanking> rankings = findings.rankings();
    List<Chart> charts = new ArrayList<>();
    for (LoadRanking ranking : rankings.reversed()) {
      Load load = Objects.requireNonNull(ranking.load());
      againstLoad(ranking, load.percentile()).ifPresent(charts::add);
      for (double rate : load.rates().reversed()) {
        List<Row> lines = summary(ranking).filter(line -> line.result.offered() == rate).toList();
        curves(lines, " and " + Format.large(rate) + " calls a second").ifPresent(charts::add);
      }
      if (load.searches()) {
        curves(summary(ranking).toList(), ", near each one's highest load").ifPresent(charts::add);
      }
    }
    List<Row> summary = rankings.stream().flatMap(LoadViews::summary).toList();
    List<Table> tables =
        new ArrayList<>(List.of(table("Latency from when a call was due", summary)));
    byOperation(summary.stream()).ifPresent(tables::add);
    return new View(
        source, findings.findings(), charts, tables, 1, rankings.getFirst().setup().machine());
  }

  /** Returns the tables that a scenario's timed calls add to those of its throughput. */
  static List<Table> atFullSpeed(ScenarioAnalysis scenario) {
    List<Table> tables = new ArrayList<>(List.of(shares(scenario)));
    List<Row> lines =
        LoadRanking.of(scenario).stream()
            .flatMap(
                ranking ->
                    ranking.at(TimedTurn.FULL_SPEED).stream()
                        .map(result -> Row.of(ranking, result, Estimate.NONE)))
            .toList();
    if (!lines.isEmpty()) {
      tables.add(table("Latency at full speed", lines));
      byOperation(lines.stream()).ifPresent(tables::add);
    }
    return tables;
  }

  private static Table shares(ScenarioAnalysis scenario) {
    List<List<TimeShare>> rows =
        scenario.rankings().stream()
            .flatMap(ranking -> ranking.ranked().stream())
            .map(TimeShare::of)
            .filter(shares -> !shares.isEmpty())
            .toList();
    List<ColumnSpec<List<TimeShare>>> columns = new ArrayList<>();
    columns.add(number("threads", row -> String.valueOf(row.getFirst().score().threads())));
    columns.add(text("subject", row -> Caveats.name(row.getFirst().score())));
    rows.stream()
        .flatMap(List::stream)
        .collect(
            Collectors.groupingBy(
                TimeShare::operation, TreeMap::new, Collectors.averagingDouble(TimeShare::ofCalls)))
        .forEach(
            (operation, ofCalls) ->
                columns.add(
                    number(
                        "%s (%s of calls)".formatted(operation, Format.percent(ofCalls)),
                        row ->
                            row.stream()
                                .filter(share -> share.operation().equals(operation))
                                .map(share -> Format.percent(share.ofTime()))
                                .collect(Collectors.joining()))));
    return Table.of("Each operation's share of the time", rows, columns);
  }

  /** Returns each subject at each rate or, for a search, near its highest load; and the floor. */
  private static Stream<Row> summary(LoadRanking ranking) {
    Load load = Objects.requireNonNull(ranking.load());
    Stream<Row> floor =
        ranking.floor().stream().map(result -> Row.of(ranking, result, Estimate.NONE));
    if (load.searches()) {
      return Stream.concat(
          ranking.capacities().stream()
              .flatMap(
                  one ->
                      ranking.nearest(one).stream()
                          .map(result -> Row.of(ranking, result, one.perSecond()))),
          floor);
    }
    return Stream.concat(
            ranking.results().stream()
                .filter(result -> result.offered() > 0)
                .map(result -> Row.of(ranking, result, Estimate.NONE)),
            floor)
        .sorted(
            Comparator.<Row>comparingDouble(line -> line.result.offered())
                .thenComparing(line -> line.result.score() == null)
                .thenComparingDouble(line -> line.calls.percentile(load.percentile()).value()));
  }

  private static Optional<Table> byOperation(Stream<Row> all) {
    List<Row> lines =
        all.filter(line -> line.result.byOperation().size() > 1)
            .flatMap(
                line ->
                    line.result.byOperation().entrySet().stream()
                        .map(
                            one ->
                                new Row(
                                    line.ranking,
                                    line.result,
                                    one.getKey(),
                                    one.getValue(),
                                    Estimate.NONE)))
            .toList();
    return lines.isEmpty()
        ? Optional.empty()
        : Optional.of(table("Latency of each operation", lines));
  }

  private static Table table(String title, List<Row> lines) {
    LoadRanking any = lines.getFirst().ranking;
    Objective objective = any.objective();
    double chief = objective == null ? 99 : objective.percentile();
    List<ColumnSpec<Row>> columns = new ArrayList<>();
    columns.add(number("threads", line -> Words.plain(line.ranking.ranking().threads())));
    columns.add(text("subject", line -> name(line.result)));
    columns.add(text("operation", Row::operation));
    columns.add(number("highest load", line -> Format.withInterval(line.capacity, Format::large)));
    columns.add(
        number(
            "offered",
            line -> line.result.offered() > 0 ? Format.large(line.result.offered()) : ""));
    for (double percentile :
        new TreeSet<>(List.of(50.0, chief, objective == null ? 99.9 : chief))) {
      columns.add(
          number(
              Objective.name(percentile),
              line -> Format.nanos(line.calls.percentile(percentile).value())));
      if (percentile > 50 || percentile == chief) {
        columns.add(
            number(
                "95% interval",
                line -> Format.interval(line.calls.percentile(percentile), Format::nanos)));
      }
    }
    columns.add(number("max", line -> Format.nanos(line.calls.max())));
    columns.add(
        text(
            "objective",
            line ->
                objective == null || line.result.offered() == 0
                    ? ""
                    : line.result.verdict(line.calls, objective).label()));
    columns.add(
        text(
            "cannot keep up",
            line ->
                line.result.keepsUp() ? "" : "reached " + Format.large(line.result.achieved())));
    return Table.of(title + (any.setup().isSimulated() ? " (simulated)" : ""), lines, columns);
  }

  private static Optional<Chart> againstLoad(LoadRanking ranking, double percentile) {
    List<LoadResult> results =
        ranking.results().stream().filter(result -> result.offered() > 0).toList();
    List<Double> rates = results.stream().map(LoadResult::offered).distinct().sorted().toList();
    Map<String, Chart.Line> lines = new LinkedHashMap<>();
    List<Row> rows = new ArrayList<>();
    for (int x = 0; x < rates.size(); x++) {
      for (LoadResult result :
          Stream.concat(ranking.at(rates.get(x)).stream(), ranking.floorAt(rates.get(x)).stream())
              .toList()) {
        add(lines, result, x, result.all().percentile(percentile));
        rows.add(Row.of(ranking, result, Estimate.NONE));
      }
    }
    return chart(
        Objective.name(percentile)
            + " against offered load at "
            + Words.threads(ranking.ranking().threads()),
        "calls a second",
        rates.stream().map(Format::large).toList(),
        lines,
        rows.stream().distinct().toList());
  }

  private static Optional<Chart> curves(List<Row> rows, String where) {
    List<Double> percentiles =
        CURVE.stream()
            .filter(one -> rows.stream().anyMatch(row -> row.calls.percentile(one).exists()))
            .toList();
    Map<String, Chart.Line> lines = new LinkedHashMap<>();
    for (Row row : rows) {
      for (int x = 0; x < percentiles.size(); x++) {
        add(lines, row.result, x, row.calls.percentile(percentiles.get(x)));
      }
    }
    return rows.isEmpty()
        ? Optional.empty()
        : chart(
            "Percentiles at " + Words.threads(rows.getFirst().ranking.ranking().threads()) + where,
            "percentile",
            percentiles.stream().map(Objective::name).toList(),
            lines,
            rows);
  }

  private static void add(Map<String, Chart.Line> lines, LoadResult result, int x, Estimate nanos) {
    if (nanos.exists()
        && (lines.size() < Charts.MOST_SUBJECTS || lines.containsKey(result.subject()))) {
      lines
          .computeIfAbsent(
              result.subject(),
              subject -> Chart.Line.unfitted(subject, name(result), new ArrayList<>()))
          .dots()
          .add(Chart.Dot.of(x, nanos.times(1 / NANOS_PER_MICRO)));
    }
  }

  private static Optional<Chart> chart(
      String title,
      String xName,
      List<String> categories,
      Map<String, Chart.Line> lines,
      List<Row> rows) {
    return lines.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Chart.Lines(
                title,
                xName,
                "µs",
                categories,
                List.copyOf(lines.values()),
                List.of(),
                0,
                table("", rows),
                List.of()));
  }

  private static String name(LoadResult result) {
    Score score = result.score();
    return score == null ? LoadResult.FLOOR + " (no bank)" : Caveats.name(score);
  }
}
