package org.bankbench.bench.report.charts;

import java.util.List;
import java.util.stream.Stream;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.report.findings.Findings;

/** What one source says of one scenario; {@code source} is empty if the report has only one. */
public record View(String source, Findings findings, List<Chart> charts, List<Table> tables) {
  public static View of(ScenarioAnalysis scenario, String source) {
    List<Table> tables =
        Stream.of(Tables.ranking(scenario), Tables.models(scenario))
            .filter(table -> !table.rows().isEmpty())
            .toList();
    return new View(source, Findings.of(scenario), Charts.of(scenario), tables);
  }
}
