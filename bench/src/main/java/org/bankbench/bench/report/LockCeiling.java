package org.bankbench.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bankbench.bench.analysis.Estimate;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.results.Setup;

/**
 * Amdahl's law as an experiment: the speed-up that a global lock allows, when the user has set the
 * share of the work that is done inside it.
 */
final class LockCeiling {
  static final String CEILING = "ceiling of a global lock";
  static final String AMDAHL = "Amdahl's law";

  private LockCeiling() {}

  /** The lock can be held all the time, and no more. */
  static double ceiling(double share, double threads) {
    return Math.min(threads, 1 / share);
  }

  /** Amdahl's law has the other threads idle during the serial part, so a lock can do better. */
  static double amdahl(double share, double threads) {
    return threads / (1 + share * (threads - 1));
  }

  /** Returns both predictions over thread counts, which {@code sample} chooses. */
  static List<Chart.Guide> guides(
      Setup setup, Function<Function<Double, Double>, List<Chart.Dot>> sample) {
    if (setup.lockedShare().isEmpty()) {
      return List.of();
    }
    double share = setup.lockedShare().getAsDouble();
    return List.of(
        new Chart.Guide(CEILING, sample.apply(threads -> ceiling(share, threads))),
        new Chart.Guide(AMDAHL, sample.apply(threads -> amdahl(share, threads))));
  }

  /** Sets the prediction beside the global lock's speed-up and the fastest subject's. */
  static Optional<String> finding(ScenarioAnalysis scenario) {
    Ranking ranking = scenario.decisive().getFirst();
    Score best = ranking.ranked().getFirst();
    OptionalDouble share = scenario.setup().lockedShare();
    if (share.isEmpty() || !hasSpeedup(best)) {
      return Optional.empty();
    }
    List<String> measured =
        ranking.ranked().stream()
            .filter(score -> score.equals(best) || score.subject().equals(scenario.baseline()))
            .filter(LockCeiling::hasSpeedup)
            .map(
                score ->
                    Format.withInterval(score.speedup(), Format::times)
                        + " for "
                        + Caveats.name(score))
            .toList();
    return Optional.of(
        "By the tokens, %s of the work is inside operations. At %s that predicts at most %s for a global lock, and %s by Amdahl's law; measured: %s."
            .formatted(
                Format.percent(share.getAsDouble()),
                Words.threads(ranking.threads()),
                Format.times(ceiling(share.getAsDouble(), ranking.threads())),
                Format.times(amdahl(share.getAsDouble(), ranking.threads())),
                Format.list(measured.reversed())));
  }

  /** Says whether a score has a speed-up over one thread, with a core for each thread. */
  static boolean hasSpeedup(Score score) {
    return score.speedup().exists() && score.baseThreads() == 1 && !score.isOversubscribed();
  }

  /** Draws the speed-ups against the share; empty if the series has none. */
  static Optional<Page.View> view(SweepSeries series, String source) {
    Chart.Lines chart =
        series.chart(
            "Speed-up against the share of work inside operations",
            "share of the work inside operations",
            "speed-up",
            Format::percent,
            (_, score) -> hasSpeedup(score) ? score.speedup() : Estimate.NONE,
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
        new Page.View(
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
