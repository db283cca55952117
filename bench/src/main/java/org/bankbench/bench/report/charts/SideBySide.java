package org.bankbench.bench.report.charts;

import static org.bankbench.bench.report.charts.Table.ColumnSpec.number;
import static org.bankbench.bench.report.charts.Table.ColumnSpec.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.report.findings.Caveats;
import org.bankbench.bench.report.findings.Findings;
import org.bankbench.bench.report.findings.Format;

/**
 * One scenario from several sources, in one table. Speeds of different machines say little, so each
 * is given as a ratio to the baseline of its own source.
 */
public final class SideBySide {
  private record Row(double threads, String subject) {}

  private SideBySide() {}

  /** Takes the scenario by the label of each source. Is empty unless two share a baseline. */
  public static Optional<View> of(Map<String, ScenarioAnalysis> sources) {
    String baseline =
        sources.values().stream()
            .map(ScenarioAnalysis::baseline)
            .filter(name -> !name.isEmpty())
            .findFirst()
            .orElse("");
    Map<String, Map<Row, Score>> scores = new LinkedHashMap<>();
    sources.forEach(
        (label, scenario) ->
            scenario.scores().stream()
                .filter(
                    score ->
                        scenario.baseline().equals(baseline) && score.againstBaseline().exists())
                .filter(score -> !score.subject().equals(baseline))
                .forEach(
                    score ->
                        scores
                            .computeIfAbsent(label, _ -> new LinkedHashMap<>())
                            .put(new Row(score.concurrency(), score.subject()), score)));
    if (scores.size() < 2) {
      return Optional.empty();
    }
    List<Table.ColumnSpec<Row>> columns =
        new ArrayList<>(
            List.of(
                number("threads", row -> Words.plain(row.threads)), text("subject", Row::subject)));
    scores.forEach(
        (label, own) ->
            columns.add(number(label, row -> own.containsKey(row) ? cell(own.get(row)) : "")));
    List<Row> rows =
        scores.values().stream()
            .flatMap(own -> own.keySet().stream())
            .distinct()
            .sorted(Comparator.comparingDouble(Row::threads))
            .toList();
    return Optional.of(
        new View(
            "side by side",
            new Findings(List.of(), List.of(), caveats(sources.values())),
            List.of(),
            List.of(
                Table.of("Times as fast as " + baseline + " in the same source", rows, columns))));
  }

  /** A title can give different work one name. */
  private static List<String> caveats(Collection<ScenarioAnalysis> scenarios) {
    long kinds =
        scenarios.stream()
            .flatMap(scenario -> Stream.ofNullable(scenario.setup().anyPoint()))
            .map(point -> List.of(point.workload().codePath(), point.workload().contention()))
            .distinct()
            .count();
    return kinds > 1 ? List.of("The sources gave this name to different work.") : List.of();
  }

  private static String cell(Score score) {
    String status = Caveats.status(score);
    return Format.withInterval(score.againstBaseline(), Format::times)
        + (status.isEmpty() ? "" : " " + status);
  }
}
