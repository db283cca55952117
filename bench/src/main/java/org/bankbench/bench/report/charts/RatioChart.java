package org.bankbench.bench.report.charts;

import static org.bankbench.bench.report.charts.Table.ColumnSpec.number;
import static org.bankbench.bench.report.charts.Table.ColumnSpec.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bankbench.bench.analysis.Estimate;
import org.bankbench.bench.analysis.NamedScenario;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.report.findings.Caveats;
import org.bankbench.bench.report.findings.Format;

/**
 * The chart that opens a report: every subject against the fastest, at the most threads and at the
 * fewest.
 */
public final class RatioChart {
  private static final int MOST_SCENARIOS = 24;

  private record PanelBar(Chart.Panel panel, Chart.Bar bar) {}

  private RatioChart() {}

  public static Optional<Chart.Ratios> of(List<NamedScenario> scenarios) {
    List<NamedScenario> contested =
        scenarios.stream().filter(one -> one.busiest().ranked().size() > 1).toList();
    List<NamedScenario> shown = contested.stream().limit(MOST_SCENARIOS).toList();
    List<Chart.Panel> panels = new ArrayList<>();
    shown.forEach(one -> panels.add(panel(one, one.busiest())));
    for (NamedScenario one : shown) {
      Ranking fewest = one.scenario().rankings().getFirst();
      if (fewest.threads() < one.busiest().threads() && fewest.ranked().size() > 1) {
        panels.add(panel(one, fewest));
      }
    }
    Table table =
        Table.of(
            "",
            panels.stream()
                .flatMap(panel -> panel.bars().stream().map(bar -> new PanelBar(panel, bar)))
                .toList(),
            List.of(
                text("scenario", row -> row.panel().scenario()),
                text("at", row -> row.panel().threads()),
                text("subject", row -> row.bar().label()),
                number("of the fastest", row -> row.bar().text()),
                number(
                    "95% interval", row -> Format.interval(estimate(row.bar()), Format::times))));
    String cut =
        shown.size() < contested.size() ? ", in the first " + MOST_SCENARIOS + " scenarios" : "";
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Chart.Ratios("Speed against the fastest, with 95% intervals" + cut, panels, table));
  }

  public static Estimate estimate(Chart.Bar bar) {
    return new Estimate(bar.value(), bar.low(), bar.high());
  }

  private static Chart.Panel panel(NamedScenario one, Ranking ranking) {
    Score best = ranking.ranked().getFirst();
    List<Chart.Bar> bars = new ArrayList<>();
    bars.add(new Chart.Bar(best.subject(), Caveats.name(best), 1, Double.NaN, Double.NaN, "1.00x"));
    for (Score score : ranking.ranked().stream().skip(1).limit(Charts.MOST_SUBJECTS - 1).toList()) {
      Estimate ratio = score.against(best);
      bars.add(
          new Chart.Bar(
              score.subject(),
              Caveats.name(score),
              ratio.value(),
              ratio.low(),
              ratio.high(),
              Format.times(ratio.value())));
    }
    return new Chart.Panel(one.name(), Words.threads(ranking.threads()), bars);
  }
}
