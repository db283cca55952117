package org.bankbench.bench.analysis;

import java.util.List;

/** One scenario of one source, under a name that tells it from all others in the report. */
public record NamedScenario(String name, ScenarioAnalysis scenario) {
  /** Returns the scenarios that say something about speed. */
  public static List<NamedScenario> of(List<Analysis> analyses) {
    return analyses.stream()
        .flatMap(
            analysis ->
                analysis.scenarios().stream()
                    .filter(
                        scenario ->
                            !scenario.setup().localityOnly() && !scenario.decisive().isEmpty())
                    .map(
                        scenario ->
                            new NamedScenario(
                                scenario.setup().scenario()
                                    + (analyses.size() == 1
                                        ? ""
                                        : " in " + analysis.dataset().source()),
                                scenario)))
        .toList();
  }

  /**
   * Returns the ranking that advice rests on: the one with the most threads. If all its points were
   * disturbed it ranks nobody, since fewer threads would answer another question.
   */
  public Ranking busiest() {
    return scenario.rankings().reversed().stream()
        .filter(ranking -> !ranking.ranked().isEmpty() || !ranking.disturbed().isEmpty())
        .findFirst()
        .orElseThrow();
  }
}
