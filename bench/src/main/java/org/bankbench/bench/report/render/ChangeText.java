package org.bankbench.bench.report.render;

import static org.bankbench.bench.report.charts.Table.ColumnSpec.number;
import static org.bankbench.bench.report.charts.Table.ColumnSpec.text;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Gatherers;
import org.bankbench.bench.analysis.Comparison;
import org.bankbench.bench.analysis.Comparison.Change;
import org.bankbench.bench.analysis.Comparison.ChangeVerdict;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.report.charts.Table;
import org.bankbench.bench.report.findings.Format;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.Observation;
import org.bankbench.bench.results.PointStatus;

/** The words and tables of a comparison, for any medium. */
public final class ChangeText {
  /** A table is cut if it is long, so a long comparison comes in parts of this many rows. */
  private static final int ROWS_AT_ONCE = 400;

  private ChangeText() {}

  /** Returns a line such as {@code REGRESSION: from 100 to 50, -50.0%}. */
  public static String line(Change change) {
    String interval = interval(change);
    return "%s: from %s to %s%s%s"
        .formatted(
            verdict(change.verdict()),
            score(change.before()),
            score(change.after()),
            Double.isNaN(change.ratio().value())
                ? ""
                : ", " + signedPercent(change.ratio().value()),
            interval.isEmpty() ? "" : " (95% interval " + interval + ")");
  }

  static String headline(Comparison comparison) {
    List<Change> changes = comparison.changes();
    long worse = changes.stream().filter(it -> it.verdict().isWorse()).count();
    long undecided = changes.stream().filter(it -> it.verdict().isUndecided()).count();
    return "%s of %s regressed or broke%s."
        .formatted(
            worse == 0 ? "None" : worse,
            Words.count(changes.size(), "point"),
            undecided == 0 ? "" : "; " + undecided + " could not be decided");
  }

  static List<Table> tables(Comparison comparison) {
    return comparison.changes().stream()
        .gather(Gatherers.windowFixed(ROWS_AT_ONCE))
        .map(ChangeText::table)
        .toList();
  }

  static Optional<String> caveat(Comparison comparison) {
    List<Change> changes = comparison.changes();
    long noisy = changes.stream().filter(it -> it.verdict() == ChangeVerdict.WITHIN_NOISE).count();
    return noisy == 0
        ? Optional.empty()
        : Optional.of(
            "Noise could hide a change beyond the threshold at %d of %s. Among many points, some intervals leave out 0 by luck, so a verdict needs more than that. More repeats settle more points."
                .formatted(noisy, Words.count(changes.size(), "point")));
  }

  private static Table table(List<Change> changes) {
    return Table.of(
        "Changes in throughput",
        changes,
        List.of(
            text("scenario", change -> change.after().setup().scenario()),
            text("subject", change -> change.after().subject()),
            number("threads", change -> Words.plain(change.after().concurrency())),
            number("old", change -> score(change.before())),
            number("new", change -> score(change.after())),
            number("change", change -> signedPercent(change.ratio().value())),
            number("95% interval", ChangeText::interval),
            text("verdict", change -> verdict(change.verdict()))));
  }

  private static String score(Observation point) {
    return (Format.large(point.mean(Metric.OPS_PER_SECOND))
            + (point.status() == PointStatus.OK ? "" : " " + point.status().label()))
        .strip();
  }

  private static String interval(Change change) {
    return Format.interval(change.ratio(), ChangeText::signedPercent);
  }

  private static String verdict(ChangeVerdict verdict) {
    return switch (verdict) {
      case REGRESSION -> "REGRESSION";
      case BROKEN -> "BROKEN";
      case IMPROVEMENT -> "improvement";
      case WITHIN_THRESHOLD -> "within the threshold";
      case WITHIN_NOISE -> "undecided: within the noise";
      case DISTURBED -> "undecided: disturbed";
      case NO_INTERVAL -> "unknown: no interval";
      case NOT_COMPARABLE -> "not comparable";
    };
  }

  private static String signedPercent(double ratio) {
    return Double.isNaN(ratio) ? "" : String.format(Locale.ROOT, "%+.1f%%", 100 * (ratio - 1));
  }
}
