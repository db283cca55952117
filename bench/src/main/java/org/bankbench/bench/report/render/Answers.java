package org.bankbench.bench.report.render;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bankbench.bench.analysis.Analysis;
import org.bankbench.bench.analysis.Forecast;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.analysis.SimulatedScenario;
import org.bankbench.bench.report.charts.LoadViews;
import org.bankbench.bench.report.charts.SideBySide;
import org.bankbench.bench.report.charts.View;
import org.bankbench.bench.report.findings.LoadFindings;

/** The sections that open a report: latency under load, and several sources side by side. */
final class Answers {
  private static final int MOST_ADVICE = 6;

  private final Map<String, List<View>> loads = new LinkedHashMap<>();
  private final Map<String, Map<String, ScenarioAnalysis>> sources = new LinkedHashMap<>();
  private final List<String> advice = new ArrayList<>();

  /** {@code label} is empty if the report has only this source. */
  void add(Analysis analysis, List<ScenarioAnalysis> shown, String label) {
    for (ScenarioAnalysis scenario : shown) {
      String name = scenario.setup().scenario();
      sources.computeIfAbsent(name, _ -> new LinkedHashMap<>()).put(label, scenario);
      LoadFindings.of(scenario)
          .ifPresent(
              findings -> {
                add(name + ", under load", findings, label);
                findings
                    .advice(name + (label.isEmpty() ? "" : " in " + analysis.dataset().source()))
                    .ifPresent(advice::add);
              });
    }
    for (Forecast forecast : analysis.forecasts()) {
      for (SimulatedScenario scenario : forecast.scenarios()) {
        String name = scenario.name() + ", under load, simulated on " + forecast.machine().name();
        LoadFindings.of(scenario, forecast.error())
            .ifPresent(findings -> add(name, findings, label));
      }
    }
  }

  private void add(String name, LoadFindings findings, String label) {
    loads.computeIfAbsent(name, _ -> new ArrayList<>()).add(LoadViews.of(findings, label));
  }

  /** Returns what to use in the measured scenarios that have an objective. */
  List<String> advice() {
    return advice.size() <= MOST_ADVICE
        ? advice
        : Stream.concat(
                advice.stream().limit(MOST_ADVICE),
                Stream.of("The other scenarios have their findings below."))
            .toList();
  }

  List<Page.Section> sections() {
    List<Page.Section> sections = new ArrayList<>();
    loads.forEach((name, views) -> sections.add(new Page.Section(name, views, true)));
    sources.forEach(
        (name, each) ->
            SideBySide.of(each)
                .ifPresent(view -> sections.add(new Page.Section(name, List.of(view), true))));
    return sections;
  }
}
