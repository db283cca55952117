package org.bankbench.bench.report.findings;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bankbench.bench.analysis.Estimate;
import org.bankbench.bench.analysis.Fit;
import org.bankbench.bench.analysis.LockCeiling;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.analysis.Series;
import org.bankbench.bench.plan.Words;

/** What a scenario shows about adding threads, in plain words. */
final class ScalingFindings {
  /** Below this R², a model is not quoted as describing the data. */
  private static final double GOOD_FIT = 0.9;

  private ScalingFindings() {}

  /** Tells the speed-up of the fastest subject, and what the fitted laws expect of it. */
  static Optional<String> ofFastest(ScenarioAnalysis scenario, Ranking ranking) {
    Score best = ranking.ranked().getFirst();
    return scenario.series().stream()
        .filter(series -> series.subject().equals(best.subject()) && series.fittable().size() > 1)
        .findFirst()
        .map(
            series ->
                "%s at %s does %s what it does at %s. %s"
                    .formatted(
                        best.subject(),
                        Words.threads(best.concurrency()),
                        Format.withInterval(best.speedup(), Format::times),
                        Words.plain(best.baseThreads()),
                        outlook(series)));
  }

  private static String outlook(Series series) {
    if (series.slowsDown()) {
      return series.slowsWithinNoise()
          ? "No gain from more threads was seen, but the noise could hide one."
          : "It gains nothing from more threads.";
    }
    if (series.fits().getFirst().flat()) {
      return "Its throughput is flat: it is fully serial, and more threads give no speed-up.";
    }
    Optional<Fit> usl =
        series
            .fit(Fit.Law.USL)
            .filter(
                fit -> fit.rSquared() >= GOOD_FIT && Double.isFinite(fit.peakThreads().value()));
    if (usl.isPresent()) {
      Estimate peak = usl.get().peakThreads();
      String beyond =
          peak.value() > usl.get().mostThreads() ? ", a projection beyond the fitted range" : "";
      return "The Universal Scalability Law puts its peak at %s threads%s."
          .formatted(Format.withInterval(peak, Format::number), beyond);
    }
    Fit amdahl = series.fits().getFirst();
    Estimate share = amdahl.sigma();
    if (amdahl.isTwoPointEstimate()) {
      return (share.value() == 0
              ? ""
              : "That is a serial share of " + Format.withInterval(share, Format::percent) + ". ")
          + "Two thread counts cannot tell how far it scales.";
    }
    if (!(amdahl.rSquared() >= GOOD_FIT)) {
      return "Amdahl's law does not describe it well, so no ceiling is claimed.";
    }
    if (share.value() == 0) {
      return "Amdahl's law finds no serial share in this range"
          + (share.hasInterval() ? ", but noise could hide " + Format.percent(share.high()) : "")
          + ".";
    }
    Estimate ceiling = new Estimate(amdahl.speedupCeiling(), 1 / share.high(), 1 / share.low());
    return "Amdahl's law puts its serial share at %s, which would cap its speed-up at %s."
        .formatted(
            Format.withInterval(share, Format::percent),
            Format.withInterval(ceiling, Format::times));
  }

  /** Sets the prediction beside the global lock's speed-up and the fastest subject's. */
  static Optional<String> ofLockCeiling(ScenarioAnalysis scenario) {
    Ranking ranking = scenario.decisive().getFirst();
    Score best = ranking.ranked().getFirst();
    OptionalDouble share = scenario.setup().lockedShare();
    if (share.isEmpty() || !LockCeiling.hasSpeedup(best)) {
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
                Format.times(LockCeiling.ceiling(share.getAsDouble(), ranking.threads())),
                Format.times(LockCeiling.amdahl(share.getAsDouble(), ranking.threads())),
                Format.list(measured.reversed())));
  }

  /** Names the subjects that more threads make slower. */
  static Optional<String> slowDowns(ScenarioAnalysis scenario) {
    List<String> slower =
        scenario.series().stream()
            .filter(series -> series.slowsDown() && !series.slowsWithinNoise())
            // Our own run can add forks, so it needs an interval. An imported file may have none.
            .filter(
                series ->
                    scenario.setup().isImported()
                        || series.fittable().getLast().speedup().hasInterval())
            .sorted(
                Comparator.comparingDouble(series -> series.fittable().getLast().speedup().value()))
            .map(
                series ->
                    series.subject()
                        + " ("
                        + Format.times(series.fittable().getLast().speedup().value())
                        + ")")
            .toList();
    return Optional.of(slower)
        .filter(names -> !names.isEmpty())
        .map(names -> "More threads slow down " + Format.list(names) + ".");
  }
}
