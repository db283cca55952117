package org.bankbench.bench.report.render;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bankbench.bench.analysis.Analysis;
import org.bankbench.bench.analysis.Estimate;
import org.bankbench.bench.analysis.Latency;
import org.bankbench.bench.analysis.LoadRanking;
import org.bankbench.bench.analysis.LoadResult;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.analysis.SimulatedScenario;
import org.bankbench.bench.plan.Objective;

/** {@code latency.csv}, and its twin for simulations. Only ever add to their columns. */
public final class LatencyCsv {
  private static final List<Double> PERCENTILES = List.of(50.0, 99.0, 99.9);

  private record Row(
      String source,
      LoadRanking ranking,
      LoadResult result,
      String operation,
      Latency calls,
      Estimate capacity) {}

  private LatencyCsv() {}

  /** Is empty if no latency was asked for. */
  public static Optional<String> measured(List<Analysis> analyses) {
    return print(analyses, analysis -> analysis.scenarios().stream(), columns());
  }

  public static Optional<String> simulated(List<Analysis> analyses) {
    CsvFiles.Columns<Row> columns = columns();
    columns.text("machine", row -> row.ranking.setup().machine());
    columns.text("note", _ -> "simulated, without the system's and the collector's pauses");
    return print(
        analyses,
        analysis ->
            analysis.forecasts().stream()
                .flatMap(one -> one.scenarios().stream())
                .map(SimulatedScenario::analysis),
        columns);
  }

  private static Optional<String> print(
      List<Analysis> analyses,
      Function<Analysis, Stream<ScenarioAnalysis>> scenarios,
      CsvFiles.Columns<Row> columns) {
    List<Row> rows = new ArrayList<>();
    for (Analysis analysis : analyses) {
      scenarios
          .apply(analysis)
          .flatMap(scenario -> LoadRanking.of(scenario).stream())
          .forEach(ranking -> add(analysis.dataset().source(), ranking, rows));
    }
    return rows.isEmpty() ? Optional.empty() : Optional.of(columns.print(rows));
  }

  private static void add(String source, LoadRanking ranking, List<Row> rows) {
    Map<String, Estimate> capacities = new HashMap<>();
    ranking.capacities().forEach(one -> capacities.put(one.score().subject(), one.perSecond()));
    for (LoadResult result :
        Stream.concat(ranking.results().stream(), ranking.floor().stream()).toList()) {
      Estimate capacity = capacities.getOrDefault(result.subject(), Estimate.NONE);
      rows.add(new Row(source, ranking, result, "all", result.all(), capacity));
      result
          .byOperation()
          .forEach(
              (name, calls) ->
                  rows.add(new Row(source, ranking, result, name, calls, Estimate.NONE)));
    }
  }

  private static CsvFiles.Columns<Row> columns() {
    CsvFiles.Columns<Row> columns = new CsvFiles.Columns<>();
    columns.text("scenario", row -> row.ranking.setup().scenario());
    columns.text("subject", row -> row.result.subject());
    columns.number("threads", row -> row.ranking.ranking().threads());
    columns.text("operation", Row::operation);
    columns.number(
        "offered_per_second", row -> row.result.offered() > 0 ? row.result.offered() : Double.NaN);
    columns.number("achieved_per_second", row -> row.result.achieved());
    PERCENTILES.forEach(
        one -> columns.number(name(one) + "_ns", row -> row.calls.percentile(one).value()));
    columns.number("max_ns", row -> row.calls.max());
    columns.text(
        "objective",
        row -> objective(row).map(goal -> row.result.verdict(row.calls, goal).label()).orElse(""));
    for (double one : PERCENTILES) {
      columns.number(name(one) + "_low", row -> row.calls.percentile(one).low());
      columns.number(name(one) + "_high", row -> row.calls.percentile(one).high());
    }
    columns.estimate(
        "objective_ns",
        "objective",
        row ->
            objective(row)
                .map(goal -> row.calls.percentile(goal.percentile()))
                .orElse(Estimate.NONE));
    columns.estimate("highest_per_second", "highest", Row::capacity);
    columns.number("calls", row -> (double) row.calls.calls());
    columns.text(
        "keeps_up", row -> row.result.offered() == 0 ? "" : row.result.keepsUp() ? "yes" : "no");
    columns.text(
        "status",
        row -> row.result.score() == null ? "" : row.result.score().observation().status().label());
    columns.text("source", Row::source);
    return columns;
  }

  private static Optional<Objective> objective(Row row) {
    return Optional.ofNullable(row.ranking.objective()).filter(_ -> row.result.offered() > 0);
  }

  private static String name(double percentile) {
    return Objective.name(percentile).replace(".", "");
  }
}
