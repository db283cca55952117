package org.bankbench.bench.report.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bankbench.bench.analysis.Estimate;
import org.bankbench.bench.analysis.LockCeiling;
import org.bankbench.bench.report.findings.Findings;
import org.bankbench.bench.report.findings.Format;
import org.bankbench.bench.results.Setup;

/** Draws the predictions of {@link LockCeiling} beside what was measured. */
public final class CeilingCharts {
  private static final String CEILING = "ceiling of a global lock";
  private static final String AMDAHL = "Amdahl's law";

  private CeilingCharts() {}

  /** Returns both predictions over thread counts, which {@code sample} chooses. */
  static List<Chart.Guide> guides(
      Setup setup, Function<Function<Double, Double>, List<Chart.Dot>> sample) {
    if (setup.lockedShare().isEmpty()) {
      return List.of();
    }
    double share = setup.lockedShare().getAsDouble();
    return List.of(
        new Chart.Guide(CEILING, sample.apply(threads -> LockCeiling.ceiling(share, threads))),
        new Chart.Guide(AMDAHL, sample.apply(threads -> LockCeiling.amdahl(share, threads))));
  }

  /** Draws the speed-ups against the share; empty if the series has none. */
  public static Optional<View> view(SweepSeries series, String source) {
    Chart.Lines chart =
        series.chart(
            "Speed-up against the share of work inside operations",
            "share of the work inside operations",
            "speed-up",
            Format::percent,
            (_, score) -> LockCeiling.hasSpeedup(score) ? score.speedup() : Estimate.NONE,
            List.of(
                guide(CEILING, series, LockCeiling::ceiling),
                guide(AMDAHL, series, LockCeiling::amdahl)));
    Table table = chart.table();
    if (chart.lines().isEmpty() || table.headers().size() != series.steps().size() + 1) {
      return Optional.empty();
    }
    List<List<String>> rows = new ArrayList<>();
    for (Chart.Guide guide : chart.guides()) {
      rows.add(
          Stream.concat(
                  Stream.of(guide.label() + ", predicted"),
                  guide.dots().stream().map(dot -> Format.number(dot.y())))
              .toList());
    }
    rows.addAll(table.rows());
    String explanation =
        "A global lock that is held for a share p of the work allows a speed-up of 1/p at most. A"
            + " bank that lets operations overlap can pass that ceiling.";
    return Optional.of(
        new View(
            source,
            new Findings(List.of(explanation), List.of(), List.of()),
            List.of(chart),
            List.of(new Table(table.title(), table.headers(), rows))));
  }

  private static Chart.Guide guide(String label, SweepSeries series, DoubleBinaryOperator law) {
    return new Chart.Guide(
        label,
        IntStream.range(0, series.steps().size())
            .mapToObj(
                x ->
                    Chart.Dot.bare(
                        x, law.applyAsDouble(series.steps().get(x).value(), series.threads())))
            .toList());
  }
}
