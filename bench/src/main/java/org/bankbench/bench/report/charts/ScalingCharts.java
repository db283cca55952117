package org.bankbench.bench.report.charts;

import static org.bankbench.bench.report.charts.Table.ColumnSpec.number;
import static org.bankbench.bench.report.charts.Table.ColumnSpec.text;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bankbench.bench.analysis.Estimate;
import org.bankbench.bench.analysis.Fit;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.analysis.Series;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.report.charts.Chart.Dot;
import org.bankbench.bench.report.charts.Chart.Line;
import org.bankbench.bench.report.findings.Caveats;
import org.bankbench.bench.report.findings.Format;

/** Throughput and speed-up against threads. */
final class ScalingCharts {
  private static final int CURVE_STEPS = 24;

  /** A curve is drawn on to this many times the threads that it was fitted to. */
  private static final int PROJECTION = 2;

  private ScalingCharts() {}

  static Stream<Chart> of(ScenarioAnalysis scenario) {
    // The reference has a chart of its own; here it would flatten every other line.
    List<Series> drawn =
        scenario.series().stream()
            .filter(
                series ->
                    !series.subject().equals(scenario.reference()) && !measured(series).isEmpty())
            .limit(Charts.MOST_SUBJECTS)
            .toList();
    List<Series> scaling = drawn.stream().filter(series -> measured(series).size() > 1).toList();
    if (scaling.isEmpty() || scenario.setup().localityOnly()) {
      return Stream.of();
    }
    return Stream.of(throughput(scenario, drawn), speedup(scenario, scaling));
  }

  private static Chart throughput(ScenarioAnalysis scenario, List<Series> drawn) {
    String unit = scenario.setup().unit();
    Table table =
        Table.of(
            "",
            drawn.stream().flatMap(series -> measured(series).stream()).toList(),
            List.of(
                text("subject", Caveats::name),
                number("threads", score -> Words.plain(score.concurrency())),
                number(unit, score -> Format.large(score.throughput().value())),
                number(
                    "95% interval", score -> Format.interval(score.throughput(), Format::large))));
    List<Line> lines = drawn.stream().map(series -> line(series, Score::throughput, 1)).toList();
    return Chart.Lines.overThreads(
        "Throughput", unit, lines, scenario.setup().coresForThreads(), table);
  }

  private static Chart speedup(ScenarioAnalysis scenario, List<Series> series) {
    double base =
        series.stream()
            .mapToDouble(one -> measured(one).getFirst().concurrency())
            .min()
            .orElseThrow();
    // A subject that starts at more threads has its speed-up against something else.
    List<Series> drawn =
        series.stream().filter(one -> measured(one).getFirst().concurrency() == base).toList();
    List<Score> scores = drawn.stream().flatMap(one -> measured(one).stream().skip(1)).toList();
    Table table =
        Table.of(
            "",
            scores,
            List.of(
                text("subject", Caveats::name),
                number("threads", score -> Words.plain(score.concurrency())),
                number("speed-up", score -> Format.times(score.speedup().value())),
                number("95% interval", score -> Format.interval(score.speedup(), Format::times)),
                number(
                    "Karp-Flatt serial share",
                    score ->
                        score.speedup().value() < 1
                            ? "slows down"
                            : Format.percent(score.karpFlatt()))));
    List<Line> lines =
        drawn.stream()
            .map(
                one ->
                    line(
                        one,
                        score -> score.speedup().exists() ? score.speedup() : Estimate.bare(1),
                        measured(one).getFirst().throughput().value()))
            .toList();
    double last =
        scores.stream()
            .filter(score -> !score.isOversubscribed())
            .mapToDouble(Score::concurrency)
            .max()
            .orElse(base);
    List<Dot> ideal = last == base ? List.of() : sample(base, last, threads -> threads / base);
    return new Chart.Lines(
        "Speed-up over " + Words.threads(base),
        "threads",
        "speed-up",
        List.of(),
        lines,
        ideal,
        scenario.setup().coresForThreads(),
        table,
        base == 1 && last > 1
            ? CeilingCharts.guides(scenario.setup(), curve -> sample(1, last, curve))
            : List.of());
  }

  private static Line line(Series series, Function<Score, Estimate> height, double curveDivisor) {
    List<Score> scores = measured(series);
    List<Dot> dots =
        scores.stream().map(score -> Dot.of(score.concurrency(), height.apply(score))).toList();
    String label = Caveats.name(scores.getLast());
    // Two points carry no curve worth drawing, and certainly no projection.
    Optional<Fit> best =
        series
            .fit(Fit.Law.USL)
            .or(() -> series.fit(Fit.Law.AMDAHL))
            .filter(fit -> !fit.isTwoPointEstimate());
    if (best.isEmpty()) {
      return Line.unfitted(series.subject(), label, dots);
    }
    Fit fit = best.get();
    Function<Double, Double> curve = threads -> fit.curve().throughputAt(threads) / curveDivisor;
    return new Line(
        series.subject(),
        label,
        dots,
        fit.model() == Fit.Law.USL ? "USL" : "Amdahl",
        sample(scores.getFirst().concurrency(), fit.mostThreads(), curve),
        sample(fit.mostThreads(), PROJECTION * fit.mostThreads(), curve));
  }

  /** Steps grow geometrically, which is smooth on a linear axis and on a logarithmic one. */
  private static List<Dot> sample(double from, double to, Function<Double, Double> curve) {
    return IntStream.rangeClosed(0, CURVE_STEPS)
        .mapToObj(
            step ->
                step == CURVE_STEPS ? to : from * Math.pow(to / from, (double) step / CURVE_STEPS))
        .map(threads -> Dot.bare(threads, curve.apply(threads)))
        .toList();
  }

  private static List<Score> measured(Series series) {
    return series.scores().stream()
        .filter(Score::isSound)
        .limit(Charts.MOST_THREAD_COUNTS)
        .toList();
  }
}
