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
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.bankbench.bench.analysis.Analysis;
import org.bankbench.bench.analysis.Estimate;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Sweep;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.report.findings.Caveats;
import org.bankbench.bench.report.findings.Format;

/**
 * Scenarios that differ in one setting alone, in the order of its values.
 *
 * @param name what the scenarios' names have in common
 * @param threads the most that fit the cores and that all the scenarios were measured at
 */
public record SweepSeries(Sweep.Axis axis, String name, double threads, List<Step> steps) {
  /** One scenario, at the series' thread count. */
  public record Step(double value, String baseline, Ranking ranking) {
    Optional<Score> of(String subject) {
      return ranking.ranked().stream().filter(score -> score.subject().equals(subject)).findFirst();
    }

    /** Says whether {@code pairs.csv} calls a subject slower than the baseline. */
    boolean isBehindBaseline(String subject) {
      return ranking.pairs().stream().anyMatch(pair -> pair.isWin(baseline, subject));
    }
  }

  public static List<SweepSeries> in(Analysis analysis) {
    Map<Object, List<ScenarioAnalysis>> alike = new LinkedHashMap<>();
    for (ScenarioAnalysis scenario : analysis.scenarios()) {
      Point point = scenario.setup().anyPoint();
      if (point != null && point.workload().sweep().isPresent() && !scenario.decisive().isEmpty()) {
        Sweep sweep = sweepOf(scenario);
        Object conditions =
            List.of(
                sweep.axis(),
                sweep.rest(),
                point.threading(),
                point.effort().jvmFlags(),
                scenario.decisive().getFirst().threads());
        alike.computeIfAbsent(conditions, _ -> new ArrayList<>()).add(scenario);
      }
    }
    return alike.values().stream()
        .filter(series -> series.size() > 1)
        .map(SweepSeries::of)
        .toList();
  }

  List<String> subjects() {
    return steps.stream()
        .flatMap(step -> step.ranking().ranked().stream())
        .map(Score::subject)
        .distinct()
        .limit(Charts.MOST_SUBJECTS)
        .toList();
  }

  /** Returns the subject's name, with what stands against its scores. */
  String label(String subject) {
    return Caveats.name(
        steps.stream().flatMap(step -> step.of(subject).stream()).findFirst().orElseThrow());
  }

  /** Returns a line for each subject over the steps, and their table. */
  Chart.Lines chart(
      String title,
      String xName,
      String yName,
      DoubleFunction<String> category,
      BiFunction<Step, Score, Estimate> height,
      List<Chart.Guide> guides) {
    List<Chart.Line> lines = new ArrayList<>();
    for (String subject : subjects()) {
      List<Chart.Dot> dots = new ArrayList<>();
      for (int x = 0; x < steps.size(); x++) {
        Estimate y = heightOf(subject, steps.get(x), height);
        if (y.exists()) {
          dots.add(Chart.Dot.of(x, y));
        }
      }
      if (!dots.isEmpty()) {
        lines.add(Chart.Line.unfitted(subject, label(subject), dots));
      }
    }
    List<Table.ColumnSpec<Chart.Line>> columns =
        new ArrayList<>(List.of(text("subject", Chart.Line::label)));
    for (Step step : steps) {
      columns.add(
          number(
              category.apply(step.value()),
              line -> Format.large(heightOf(line.subject(), step, height).value())));
    }
    String fullTitle = title + " at " + Words.threads(threads);
    return new Chart.Lines(
        fullTitle,
        xName,
        yName,
        steps.stream().map(step -> category.apply(step.value())).toList(),
        lines,
        List.of(),
        0,
        Table.of(fullTitle, lines, columns),
        guides);
  }

  private static Estimate heightOf(
      String subject, Step step, BiFunction<Step, Score, Estimate> height) {
    return step.of(subject).map(score -> height.apply(step, score)).orElse(Estimate.NONE);
  }

  private static SweepSeries of(List<ScenarioAnalysis> scenarios) {
    List<String> common = new ArrayList<>(nameParts(scenarios.getFirst()));
    scenarios.forEach(scenario -> common.retainAll(nameParts(scenario)));
    List<Step> steps =
        scenarios.stream()
            .map(
                scenario ->
                    new Step(
                        sweepOf(scenario).value(),
                        scenario.baseline(),
                        scenario.decisive().getFirst()))
            .sorted(Comparator.comparingDouble(Step::value))
            .toList();
    return new SweepSeries(
        sweepOf(scenarios.getFirst()).axis(),
        common.isEmpty() ? scenarios.getFirst().setup().scenario() : String.join(", ", common),
        steps.getFirst().ranking().threads(),
        steps);
  }

  private static List<String> nameParts(ScenarioAnalysis scenario) {
    return List.of(scenario.setup().scenario().split(", ", -1));
  }

  private static Sweep sweepOf(ScenarioAnalysis scenario) {
    return Objects.requireNonNull(scenario.setup().anyPoint()).workload().sweep().orElseThrow();
  }
}
