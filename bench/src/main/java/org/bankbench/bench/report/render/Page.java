package org.bankbench.bench.report.render;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bankbench.bench.analysis.Analysis;
import org.bankbench.bench.analysis.Forecast;
import org.bankbench.bench.analysis.LoadResult;
import org.bankbench.bench.analysis.NamedScenario;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.analysis.Series;
import org.bankbench.bench.analysis.SimulatedScenario;
import org.bankbench.bench.plan.Sweep;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.report.charts.CeilingCharts;
import org.bankbench.bench.report.charts.Chart;
import org.bankbench.bench.report.charts.Charts;
import org.bankbench.bench.report.charts.ForecastViews;
import org.bankbench.bench.report.charts.LegsView;
import org.bankbench.bench.report.charts.MachineState;
import org.bankbench.bench.report.charts.RatioChart;
import org.bankbench.bench.report.charts.SweepSeries;
import org.bankbench.bench.report.charts.Table;
import org.bankbench.bench.report.charts.View;
import org.bankbench.bench.report.charts.WinnerMap;
import org.bankbench.bench.report.findings.Disturbances;
import org.bankbench.bench.report.findings.ForecastFindings;
import org.bankbench.bench.report.findings.Headline;
import org.bankbench.bench.results.Dataset;
import org.jspecify.annotations.Nullable;

/**
 * The content of a report, before it is HTML or Markdown.
 *
 * @param advice the sentences that open it
 * @param ratios the picture that follows them, if anything had a rival
 * @param outlooks what follows for each simulated machine
 * @param subjects in the order that gives each its colour
 */
public record Page(
    List<String> advice,
    Chart.@Nullable Ratios ratios,
    List<Outlook> outlooks,
    List<SourceInfo> sources,
    List<Section> scenarios,
    List<String> subjects) {
  private static final int MOST_SCENARIOS = 100;

  /** One file of results. {@code machineState} is empty if that was not recorded. */
  public record SourceInfo(
      String name,
      String machine,
      Map<String, String> facts,
      List<String> notes,
      String machineState,
      List<Chart> charts) {}

  /** The answer of one simulated machine. */
  public record Outlook(String title, List<String> advice, @Nullable Table families, Table checks) {
    static Outlook of(Forecast forecast, String source) {
      return new Outlook(
          "Simulated on %s (%s)%s"
              .formatted(
                  forecast.machine().name(),
                  forecast.machine().description(),
                  source.isEmpty() ? "" : ", from " + source),
          ForecastFindings.headline(forecast),
          ForecastViews.families(forecast).orElse(null),
          ForecastViews.checks(forecast.error()));
    }
  }

  /**
   * One scenario, with a view of it from each source that measured it.
   *
   * @param isAnswer whether it is what the user asked for, so that a terminal always shows its
   *     table
   */
  public record Section(String name, List<View> views, boolean isAnswer) {}

  public static Page of(List<Analysis> analyses) {
    List<SourceInfo> sources = new ArrayList<>();
    Map<String, List<View>> views = new LinkedHashMap<>();
    List<Outlook> outlooks = new ArrayList<>();
    List<String> subjects = new ArrayList<>();
    Answers answers = new Answers();
    for (Analysis analysis : analyses) {
      Dataset dataset = analysis.dataset();
      List<ScenarioAnalysis> shown = analysis.scenarios().stream().limit(MOST_SCENARIOS).toList();
      String machine = dataset.facts().getOrDefault(Dataset.MACHINE, "");
      List<Chart> charts = new ArrayList<>();
      WinnerMap.of(shown).ifPresent(charts::add);
      Optional<MachineState> state = MachineState.of(dataset);
      state.map(MachineState::chart).ifPresent(charts::add);
      sources.add(
          new SourceInfo(
              dataset.source(),
              machine,
              dataset.facts(),
              notes(analysis, shown),
              state.map(MachineState::sentence).orElse(""),
              charts));
      String label =
          analyses.size() == 1
              ? ""
              : dataset.source() + (machine.isEmpty() ? "" : " (" + machine + ")");
      answers.add(analysis, shown, label);
      for (SweepSeries series : SweepSeries.in(analysis).stream().limit(MOST_SCENARIOS).toList()) {
        boolean legs = series.axis() == Sweep.Axis.LEGS;
        String name = series.name() + (legs ? ", by legs" : ", by the share of work inside");
        (legs ? Optional.of(LegsView.of(series, label)) : CeilingCharts.view(series, label))
            .ifPresent(view -> views.computeIfAbsent(name, _ -> new ArrayList<>()).add(view));
      }
      for (ScenarioAnalysis scenario : shown) {
        views
            .computeIfAbsent(scenario.setup().scenario(), _ -> new ArrayList<>())
            .add(View.of(scenario, label));
        scenario.series().stream()
            .map(Series::subject)
            .filter(subject -> !subject.equals(scenario.reference()))
            .forEach(subjects::add);
      }
      for (Forecast forecast : analysis.forecasts()) {
        outlooks.add(Outlook.of(forecast, label));
        for (SimulatedScenario scenario :
            forecast.scenarios().stream().limit(MOST_SCENARIOS).toList()) {
          views
              .computeIfAbsent(
                  scenario.name() + ", simulated on " + forecast.machine().name(),
                  _ -> new ArrayList<>())
              .add(ForecastViews.of(scenario, forecast.error(), label));
        }
      }
    }
    List<Analysis> advising = analyses.stream().filter(one -> !one.isOnlySimulated()).toList();
    return new Page(
        Stream.concat(
                (advising.isEmpty() ? Disturbances.of(analyses) : Headline.of(advising)).stream(),
                answers.advice().stream())
            .toList(),
        RatioChart.of(NamedScenario.of(advising)).orElse(null),
        outlooks,
        sources,
        Stream.concat(
                answers.sections().stream(),
                views.entrySet().stream()
                    .map(entry -> new Section(entry.getKey(), entry.getValue(), false)))
            .toList(),
        Stream.concat(subjects.stream(), Stream.of(LoadResult.FLOOR)).distinct().toList());
  }

  private static List<String> notes(Analysis analysis, List<ScenarioAnalysis> shown) {
    List<String> notes = new ArrayList<>(analysis.notes());
    if (shown.size() < analysis.scenarios().size()) {
      notes.add(
          "Shown are the first %d of %s; the CSV files have all."
              .formatted(shown.size(), Words.count(analysis.scenarios().size(), "scenario")));
    }
    if (shown.stream()
        .anyMatch(
            s ->
                s.series().size() > Charts.MOST_SUBJECTS
                    || s.rankings().size() > Charts.MOST_THREAD_COUNTS)) {
      notes.add(
          "Charts show at most %d subjects and %d thread counts; the CSV files have all."
              .formatted(Charts.MOST_SUBJECTS, Charts.MOST_THREAD_COUNTS));
    }
    if (CsvFiles.hasTooManyPairs(analysis)) {
      notes.add("pairs.csv has only the first " + Ranking.MOST_PAIRS + " pairs.");
    }
    return notes;
  }
}
