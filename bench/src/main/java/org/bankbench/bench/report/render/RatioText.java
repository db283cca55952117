package org.bankbench.bench.report.render;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.bankbench.bench.analysis.Estimate;
import org.bankbench.bench.report.charts.Chart;
import org.bankbench.bench.report.charts.RatioChart;
import org.bankbench.bench.report.findings.Format;

/** Draws the {@link RatioChart} in characters: a scenario's panels side by side, on one scale. */
final class RatioText {
  private static final int PLOT_WIDTH = 21;

  /** The plot runs from 0 to this, so that an interval can be seen to pass the fastest. */
  private static final double RIGHT_END = 10 / 9.0;

  private RatioText() {}

  static String of(Chart.Ratios chart) {
    StringBuilder out =
        new StringBuilder(chart.title() + ": o is the ratio, = its interval, | the fastest\n");
    chart.panels().stream()
        .collect(
            Collectors.groupingBy(Chart.Panel::scenario, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (scenario, panels) ->
                out.append('\n')
                    .append(TextReport.oneLine(scenario))
                    .append('\n')
                    .append(rows(panels)));
    return out.toString();
  }

  private static String rows(List<Chart.Panel> panels) {
    List<String> headers = new ArrayList<>(List.of(""));
    panels.forEach(panel -> headers.add(panel.threads()));
    List<List<String>> rows = new ArrayList<>();
    for (Chart.Bar first : panels.getFirst().bars()) {
      List<String> cells = new ArrayList<>(List.of(first.label()));
      for (Chart.Panel panel : panels) {
        cells.add(
            panel.bars().stream()
                .filter(bar -> bar.subject().equals(first.subject()))
                .findFirst()
                .map(RatioText::cell)
                .orElse(""));
      }
      rows.add(cells);
    }
    return TextReport.columns(headers, rows);
  }

  private static String cell(Chart.Bar bar) {
    char[] plot =
        "."
            .repeat(column(1))
            .concat("|")
            .concat(" ".repeat(PLOT_WIDTH - 1 - column(1)))
            .toCharArray();
    Estimate ratio = RatioChart.estimate(bar);
    if (ratio.hasInterval()) {
      Arrays.fill(plot, column(bar.low()), column(bar.high()) + 1, '=');
    }
    plot[column(bar.value())] = 'o';
    String interval = Format.interval(ratio, Format::times).replace("x", "").replace(" to ", "-");
    return (new String(plot) + " " + bar.text() + " " + interval).stripTrailing();
  }

  private static int column(double ratio) {
    return Math.clamp(Math.round(ratio / RIGHT_END * (PLOT_WIDTH - 1)), 0, PLOT_WIDTH - 1);
  }
}
