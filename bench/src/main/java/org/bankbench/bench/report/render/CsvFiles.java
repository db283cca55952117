package org.bankbench.bench.report.render;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.bankbench.bench.analysis.Analysis;
import org.bankbench.bench.analysis.Estimate;
import org.bankbench.bench.analysis.Fit;
import org.bankbench.bench.analysis.Pair;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.analysis.Series;
import org.bankbench.bench.analysis.SimulatedScenario;
import org.bankbench.bench.report.charts.Tables;
import org.bankbench.bench.report.findings.Caveats;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.Setup;
import org.bankbench.simulator.model.Stall;
import org.bankbench.toolkit.SpreadsheetText;
import org.jspecify.annotations.Nullable;

/** The CSV files of a report. Their column names are public: only ever add to them. */
public final class CsvFiles {
  /** These follow the text columns, so that the columns of earlier releases keep their places. */
  private static final EnumSet<Metric> LAST_METRICS =
      EnumSet.complementOf(EnumSet.range(Metric.OPS_PER_SECOND, Metric.WAKE_UP_P99_NS));

  private static final MathContext DIGITS = new MathContext(7);

  private static final String SIMULATED = "simulated";

  private record PointRow(String source, Setup setup, Score score) {
    /** A row that is copied out of its file must still say that it was not measured. */
    String note() {
      String note = score.observation().note();
      return setup.isSimulated() ? SIMULATED + (note.isEmpty() ? "" : ": " + note) : note;
    }
  }

  /** With no fit, the row says why Amdahl's law was not fitted. */
  private record FitRow(String source, Setup setup, Series series, @Nullable Fit fit) {}

  private record PairRow(String source, Setup setup, Pair pair) {}

  private CsvFiles() {}

  public static String results(List<Analysis> analyses) {
    return pointColumns().print(pointRows(analyses, analysis -> analysis.scenarios().stream()));
  }

  public static String simulated(List<Analysis> analyses) {
    Columns<PointRow> columns = pointColumns();
    columns.text("machine", row -> row.setup().machine());
    return columns.print(
        pointRows(
            analyses,
            analysis ->
                simulations(analysis)
                    .flatMap(
                        one -> Stream.concat(Stream.of(one.analysis()), one.frozen().stream()))));
  }

  public static String stalls(List<Analysis> analyses) {
    record Row(Score score, Stall stall) {}
    Columns<Row> columns = new Columns<>();
    columns.text("machine", row -> row.score().observation().setup().machine());
    columns.text("scenario", row -> row.score().observation().setup().scenario());
    columns.text("subject", row -> row.score().subject());
    columns.number("threads", row -> row.score().threads());
    columns.text("source", row -> row.stall().source());
    columns.text("cause", row -> row.stall().cause().label());
    columns.number("share", row -> row.stall().share());
    columns.text("variable", row -> row.stall().datum());
    columns.text("note", _ -> SIMULATED);
    List<Row> rows = new ArrayList<>();
    for (SimulatedScenario scenario : analyses.stream().flatMap(CsvFiles::simulations).toList()) {
      for (Score score : scenario.analysis().scores()) {
        scenario.stalls(score).forEach(stall -> rows.add(new Row(score, stall)));
      }
    }
    return columns.print(rows);
  }

  private static Stream<SimulatedScenario> simulations(Analysis analysis) {
    return analysis.forecasts().stream().flatMap(forecast -> forecast.scenarios().stream());
  }

  private static List<PointRow> pointRows(
      List<Analysis> analyses, Function<Analysis, Stream<ScenarioAnalysis>> scenarios) {
    List<PointRow> rows = new ArrayList<>();
    for (Analysis analysis : analyses) {
      for (ScenarioAnalysis scenario : scenarios.apply(analysis).toList()) {
        scenario
            .scores()
            .forEach(
                score ->
                    rows.add(new PointRow(analysis.dataset().source(), scenario.setup(), score)));
      }
    }
    return rows;
  }

  private static Columns<PointRow> pointColumns() {
    Columns<PointRow> columns = new Columns<>();
    columns.text("suite", row -> row.setup().suite());
    columns.text("scenario", row -> row.setup().scenario());
    columns.text("subject", row -> row.score().subject());
    columns.number("threads", row -> row.score().concurrency());
    columns.text("status", row -> row.score().observation().status().label());
    columns.estimate(
        "ops_per_second", "ci", row -> row.score().throughput().times(row.setup().toPerSecond()));
    columns.number("hardware_commit_ratio", row -> row.score().mean(Metric.HARDWARE_COMMITS));
    columns.number(
        "fairness_deviation_pct", row -> row.score().mean(Metric.FAIRNESS_DEVIATION_PCT));
    columns.number("forks", row -> row.score().forks());
    columns.number("ratio_to_baseline", row -> row.score().againstBaseline().value());
    columns.number(
        "speedup",
        row -> row.score().baseThreads() == 1 ? row.score().speedup().value() : Double.NaN);
    columns.number("karp_flatt", row -> row.score().karpFlatt());
    columns.estimate(
        "round_cycles", "round_cycles", row -> row.score().estimate(Metric.ROUND_CYCLES));
    List<Metric> placed =
        List.of(
            Metric.OPS_PER_SECOND,
            Metric.OPERATIONS,
            Metric.HARDWARE_COMMITS,
            Metric.FAIRNESS_DEVIATION_PCT,
            Metric.ROUND_CYCLES);
    for (Metric metric : EnumSet.complementOf(LAST_METRICS)) {
      if (!placed.contains(metric)) {
        columns.number(columnOf(metric), row -> row.score().mean(metric));
      }
    }
    columns.number(
        "throughput_as_given",
        row -> row.setup().toPerSecond() == 1 ? Double.NaN : row.score().throughput().value());
    columns.text("note", PointRow::note);
    columns.text("source", PointRow::source);
    for (Metric metric : LAST_METRICS) {
      columns.number(columnOf(metric), row -> row.score().summary(metric));
    }
    return columns;
  }

  public static String fits(List<Analysis> analyses) {
    List<FitRow> rows = new ArrayList<>();
    for (Analysis analysis : analyses) {
      for (ScenarioAnalysis scenario : analysis.scenarios()) {
        for (Series series : scenario.series()) {
          if (series.slowsDown()) {
            rows.add(new FitRow(analysis.dataset().source(), scenario.setup(), series, null));
          }
          series
              .fits()
              .forEach(
                  fit ->
                      rows.add(
                          new FitRow(analysis.dataset().source(), scenario.setup(), series, fit)));
        }
      }
    }
    Columns<FitRow> columns = new Columns<>();
    columns.text("scenario", row -> row.setup().scenario());
    columns.text("subject", row -> row.series().subject());
    columns.text("model", row -> (row.fit() == null ? Fit.Law.AMDAHL : row.fit().model()).label());
    columns.estimate("lambda", "lambda", part(Fit::lambda));
    columns.estimate("sigma", "sigma", part(Fit::sigma));
    columns.estimate("kappa", "kappa", part(Fit::kappa));
    columns.estimate("peak_threads", "peak_threads", part(Fit::peakThreads));
    columns.number(
        "speedup_ceiling", row -> row.fit() == null ? Double.NaN : row.fit().speedupCeiling());
    columns.number("r_squared", row -> row.fit() == null ? Double.NaN : row.fit().rSquared());
    columns.text("unit", row -> row.setup().unit());
    columns.text("basis", row -> Tables.basis(row.series()));
    columns.text("status", row -> row.series().fittable().getLast().observation().status().label());
    columns.text("source", FitRow::source);
    return columns.print(rows);
  }

  public static String pairs(List<Analysis> analyses) {
    List<PairRow> rows = new ArrayList<>();
    for (Analysis analysis : analyses) {
      analysis.scenarios().stream()
          .flatMap(
              scenario ->
                  scenario
                      .pairs()
                      .map(
                          pair -> new PairRow(analysis.dataset().source(), scenario.setup(), pair)))
          .limit(Ranking.MOST_PAIRS)
          .forEach(rows::add);
    }
    Columns<PairRow> columns = new Columns<>();
    columns.text("scenario", row -> row.setup().scenario());
    columns.number("threads", row -> row.pair().subject().concurrency());
    columns.text("subject", row -> row.pair().subject().subject());
    columns.text("other", row -> row.pair().other().subject());
    columns.estimate("ratio", "ci", row -> row.pair().ratio());
    columns.text("verdict", row -> row.pair().verdict().label());
    columns.text(
        "note",
        row ->
            Stream.of(row.pair().subject(), row.pair().other())
                .filter(score -> !Caveats.status(score).isEmpty())
                .map(Caveats::name)
                .collect(Collectors.joining("; ")));
    columns.text("source", PairRow::source);
    return columns.print(rows);
  }

  static boolean hasTooManyPairs(Analysis analysis) {
    return analysis.scenarios().stream()
            .flatMap(scenario -> scenario.rankings().stream())
            .mapToLong(ranking -> ranking.ranked().size())
            .map(rivals -> rivals * (rivals - 1) / 2)
            .sum()
        > Ranking.MOST_PAIRS;
  }

  private static String columnOf(Metric metric) {
    return metric.key() + (metric.isCount() ? "_per_op" : "");
  }

  private static Function<FitRow, Estimate> part(Function<Fit, Estimate> part) {
    return row -> row.fit() == null ? Estimate.NONE : part.apply(row.fit());
  }

  static final class Columns<T> {
    private final Map<String, Function<T, String>> cells = new LinkedHashMap<>();

    void text(String name, Function<T, String> cell) {
      cells.put(name, cell.andThen(SpreadsheetText::protect));
    }

    void number(String name, ToDoubleFunction<T> cell) {
      cells.put(name, row -> plain(cell.applyAsDouble(row)));
    }

    void estimate(String name, String intervalPrefix, Function<T, Estimate> cell) {
      number(name, row -> cell.apply(row).value());
      number(intervalPrefix + "_low", row -> cell.apply(row).low());
      number(intervalPrefix + "_high", row -> cell.apply(row).high());
    }

    String print(List<T> rows) {
      StringBuilder out = new StringBuilder();
      try (CSVPrinter printer =
          new CSVPrinter(out, CSVFormat.RFC4180.builder().setRecordSeparator('\n').get())) {
        printer.printRecord(cells.keySet());
        for (T row : rows) {
          printer.printRecord(cells.values().stream().map(cell -> cell.apply(row)));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return out.toString();
    }

    private static String plain(double value) {
      return Double.isFinite(value)
          ? BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString()
          : "";
    }
  }
}
