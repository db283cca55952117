package org.bankbench.bench.report.charts;

import static org.bankbench.bench.report.charts.Table.ColumnSpec.number;
import static org.bankbench.bench.report.charts.Table.ColumnSpec.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.analysis.Ranking.Standing;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.report.findings.Caveats;
import org.bankbench.bench.report.findings.Findings;
import org.bankbench.bench.report.findings.Format;

/** Who wins, for each scenario and thread count. */
public final class WinnerMap {
  private static final int MOST_COLUMNS = 16;

  private record Contest(String scenario, Ranking ranking) {}

  private WinnerMap() {}

  public static Optional<Chart.Winners> of(List<ScenarioAnalysis> scenarios) {
    List<ScenarioAnalysis> rows =
        scenarios.stream()
            .filter(scenario -> !contests(scenario).isEmpty())
            .sorted(
                Comparator.comparing((ScenarioAnalysis s) -> s.setup().suite())
                    .thenComparingDouble(s -> s.setup().contention()))
            .toList();
    List<Double> threads =
        rows.stream()
            .flatMap(row -> contests(row).stream())
            .map(Ranking::threads)
            .distinct()
            .sorted()
            .toList();
    List<Chart.WinnerCell> cells = new ArrayList<>();
    List<Contest> contests = new ArrayList<>();
    for (int row = 0; row < rows.size() && threads.size() <= MOST_COLUMNS; row++) {
      for (Ranking ranking : contests(rows.get(row))) {
        List<Score> leaders = ranking.leaders();
        String label = Caveats.name(leaders.getFirst()) + closeRivals(ranking);
        cells.add(
            new Chart.WinnerCell(
                row,
                threads.indexOf(ranking.threads()),
                leaders.getFirst().subject(),
                label,
                leaders.size() > 1));
        contests.add(new Contest(rows.get(row).setup().scenario(), ranking));
      }
    }
    if (cells.size() < 2) {
      return Optional.empty();
    }
    Table table =
        Table.of(
            "Who wins",
            contests,
            List.of(
                text("scenario", Contest::scenario),
                number("threads", contest -> Words.plain(contest.ranking().threads())),
                text(
                    "fastest, and those not clearly slower",
                    contest ->
                        Format.list(
                            contest.ranking().leaders().stream().map(Caveats::name).toList()))));
    boolean ordered =
        rows.size() > 1 && rows.stream().anyMatch(row -> row.setup().contention() > 0);
    return Optional.of(
        new Chart.Winners(
            ordered ? "Who wins, from low contention (top) to high" : "Who wins",
            rows.stream().map(row -> row.setup().scenario()).toList(),
            threads.stream().map(Words::plain).toList(),
            cells,
            contests.stream()
                .allMatch(
                    contest -> contest.ranking().ranked().getFirst().throughput().hasInterval()),
            table));
  }

  private static String closeRivals(Ranking ranking) {
    int undecided = ranking.thatAre(Standing.UNDECIDED).size();
    if (undecided > 0) {
      return "\n" + undecided + " undecided";
    }
    int close = ranking.leaders().size() - 1;
    return close == 0 ? "" : "\n" + close + " within " + Findings.SAME_WITHIN;
  }

  private static List<Ranking> contests(ScenarioAnalysis scenario) {
    return scenario.rankings().stream()
        .filter(ranking -> !scenario.setup().localityOnly() && ranking.ranked().size() > 1)
        .toList();
  }
}
