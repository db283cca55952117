package org.bankbench.bench.report.charts;

import java.util.List;
import java.util.stream.Stream;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.report.findings.Findings;

/**
 * What one source says of one scenario.
 *
 * @param source empty if the report has only one
 * @param leadingTables how many of the tables, from the first, a terminal shows
 * @param machine the one that it was simulated on; empty if it was measured
 */
public record View(
    String source,
    Findings findings,
    List<Chart> charts,
    List<Table> tables,
    int leadingTables,
    String machine) {
  /** Makes the view of a measurement. */
  public View(String source, Findings findings, List<Chart> charts, List<Table> tables) {
    this(source, findings, charts, tables, 1, "");
  }

  public static View of(ScenarioAnalysis scenario, String source) {
    List<Table> tables =
        Stream.of(
                List.of(Tables.ranking(scenario), Tables.models(scenario)),
                LoadViews.atFullSpeed(scenario),
                List.of(Tables.profilers(scenario)))
            .flatMap(List::stream)
            .filter(table -> !table.rows().isEmpty())
            .toList();
    return new View(source, Findings.of(scenario), Charts.of(scenario), tables);
  }
}
