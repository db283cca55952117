package org.bankbench.bench.report.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.bankbench.bench.analysis.Estimate;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.report.findings.Findings;
import org.bankbench.bench.report.findings.Format;
import org.bankbench.bench.report.findings.RestartCause;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.PointStatus;

/** Where each subject breaks down as its entries touch more accounts. */
public final class LegsView {
  /** Below this share of operations in hardware, a hardware bank has become its fallback. */
  private static final double MOSTLY = 0.5;

  private LegsView() {}

  public static View of(SweepSeries series, String source) {
    Chart.Lines speed =
        series.chart(
            "Legs posted in a second",
            "legs in an entry",
            "legs/s",
            LegsView::legs,
            (step, score) -> score.throughput().times(step.value()),
            List.of());
    Chart.Lines hardware =
        series.chart(
            "Entries finished in hardware",
            "legs in an entry",
            "%",
            LegsView::legs,
            (_, score) ->
                score.observation().status() == PointStatus.OK
                    ? score.estimate(Metric.HARDWARE_COMMITS).times(100)
                    : Estimate.NONE,
            List.of());
    List<String> verdicts = new ArrayList<>(againstTheLock(series));
    series.subjects().forEach(subject -> outOfHardware(series, subject).ifPresent(verdicts::add));
    return new View(
        source,
        new Findings(verdicts, List.of(), List.of()),
        hardware.lines().isEmpty() ? List.of(speed) : List.of(speed, hardware),
        List.of(speed.table()));
  }

  /** Groups the subjects by the size from which they are surely slower than one global lock. */
  private static List<String> againstTheLock(SweepSeries series) {
    String baseline = series.steps().getFirst().baseline();
    if (series.steps().getLast().of(baseline).isEmpty()) {
      return List.of(
          "To see where each falls behind one global lock, measure the bank coarse too.");
    }
    Map<Double, List<String>> behindFrom = new TreeMap<>();
    List<String> keepingUp = new ArrayList<>();
    for (String subject : series.subjects()) {

      List<SweepSeries.Step> behind =
          lastSteps(series, subject, score -> score.againstBaseline().value() < 1).stream()
              .dropWhile(step -> !step.isBehindBaseline(subject))
              .toList();
      if (!behind.isEmpty()) {
        behindFrom
            .computeIfAbsent(behind.getFirst().value(), _ -> new ArrayList<>())
            .add(series.label(subject));
      } else if (!subject.equals(baseline)
          && series
              .steps()
              .getLast()
              .of(subject)
              .filter(score -> score.againstBaseline().hasInterval())
              .isPresent()) {
        keepingUp.add(series.label(subject));
      }
    }
    String at = " at " + Words.threads(series.threads());
    List<String> verdicts = new ArrayList<>();
    behindFrom.forEach(
        (from, subjects) ->
            verdicts.add(
                "Slower than %s%s, from %s on: %s."
                    .formatted(baseline, at, legs(from), String.join(", ", subjects))));
    if (!keepingUp.isEmpty()) {
      verdicts.add(
          "Not known to be slower than %s%s with %s: %s."
              .formatted(
                  baseline,
                  at,
                  legs(series.steps().getLast().value()),
                  String.join(", ", keepingUp)));
    }
    return verdicts;
  }

  /** A bank that never had hardware is fallback-only, and its caveat says so. */
  private static Optional<String> outOfHardware(SweepSeries series, String subject) {
    return lastSteps(
            series,
            subject,
            score ->
                score.observation().status() == PointStatus.OK
                    && score.mean(Metric.HARDWARE_COMMITS) < MOSTLY)
        .stream()
        .findFirst()
        .map(
            step -> {
              Score score = step.of(subject).orElseThrow();
              return "From %s on, %s finishes under half of its entries in hardware (%s there)%s."
                  .formatted(
                      legs(step.value()),
                      subject,
                      Format.percent(score.mean(Metric.HARDWARE_COMMITS)),
                      RestartCause.chief(score)
                          .map(cause -> "; the chief cause of aborts is " + cause.label)
                          .orElse(""));
            });
  }

  /** Returns the steps from which something holds for as long as the subject has scores. */
  private static List<SweepSeries.Step> lastSteps(
      SweepSeries series, String subject, Predicate<Score> holds) {
    return series.steps().reversed().stream()
        .dropWhile(step -> step.of(subject).isEmpty())
        .takeWhile(step -> step.of(subject).filter(holds).isPresent())
        .toList()
        .reversed();
  }

  private static String legs(double count) {
    return Words.count(Math.round(count), "leg");
  }
}
