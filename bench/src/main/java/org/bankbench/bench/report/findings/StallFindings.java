package org.bankbench.bench.report.findings;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.analysis.Series;
import org.bankbench.bench.analysis.SimulatedScenario;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.results.Metric;
import org.bankbench.simulator.model.Cause;
import org.bankbench.simulator.model.Stall;

/** Where a simulated subject stops scaling, and why, in plain words. */
public final class StallFindings {
  /** Losing less than this share of the time is not worth an explanation. */
  private static final double NEGLIGIBLE = 0.05;

  private StallFindings() {}

  /** Returns "stops at 4 threads (2.10x)", or that it goes on. */
  public static String reach(Series series) {
    Optional<Score> plateau = series.plateau();
    if (plateau.isEmpty() || series.fittable().size() < 2) {
      return "";
    }
    Score last = series.fittable().getLast();
    Score at = plateau.get();
    if (at.threads() == last.threads()) {
      return "still scales: " + Format.times(last.speedup().value());
    }
    return at.speedup().exists()
        ? "stops at %d: %s".formatted(at.threads(), Format.times(at.speedup().value()))
        : "best at " + at.threads();
  }

  /** Returns the share of the time that went to the worst line, and how. */
  public static String chief(List<Stall> stalls) {
    return worstData(stalls).stream()
        .findFirst()
        .filter(stall -> stall.share() >= NEGLIGIBLE)
        .map(StallFindings::phrase)
        .orElse("no line takes " + share(NEGLIGIBLE));
  }

  /** Tells where the time of one point goes. */
  static String sentence(Score score, List<Stall> stalls) {
    double lost = stalls.stream().mapToDouble(Stall::share).sum();
    List<String> worst =
        worstData(stalls).stream()
            .limit(2)
            .filter(stall -> stall.share() >= NEGLIGIBLE)
            .map(StallFindings::phrase)
            .toList();
    return "At %s %s loses %s of its time%s."
        .formatted(
            Words.threads(score.threads()),
            Caveats.name(score),
            share(lost),
            worst.isEmpty() ? "" : ": " + String.join(", and ", worst));
  }

  /** Tells what freezing one thread does to the others. */
  static List<String> freezes(SimulatedScenario scenario) {
    List<Score> scores =
        scenario.frozen().stream()
            .flatMap(frozen -> frozen.rankings().getLast().ranked().stream())
            .filter(score -> scenario.kept(score) >= 0)
            .sorted(Comparator.comparingDouble(scenario::kept))
            .toList();
    if (scores.isEmpty()) {
      return List.of();
    }
    List<String> ends =
        List.of(scores.getLast(), scores.getFirst()).stream()
            .distinct()
            .map(
                score ->
                    "%s with %s (longest wait %s)"
                        .formatted(
                            share(scenario.kept(score)),
                            Caveats.name(score),
                            Format.nanos(score.summary(Metric.LONGEST_WAIT_NS))))
            .toList();
    return List.of(
        "While one of %s is frozen for %s inside a call, the others run at this share of their usual speed: %s."
            .formatted(
                Words.threads(scores.getFirst().threads()),
                Format.nanos((double) scenario.freezeNanos()),
                Format.list(ends)));
  }

  public static String share(double share) {
    return Double.isNaN(share) ? "" : Math.round(100 * share) + "%";
  }

  /** One variable may be used on several lines. It is named by the worst of them. */
  private static List<Stall> worstData(List<Stall> stalls) {
    Map<List<Object>, Stall> byDatum = new LinkedHashMap<>();
    for (Stall stall : stalls) {
      boolean named = !stall.datum().isEmpty() && stall.cause() != Cause.WAITING;
      byDatum.merge(
          List.of(
              stall.cause(),
              named ? stall.source().split(":", 2)[0] + stall.datum() : stall.source()),
          stall,
          (worst, other) ->
              new Stall(
                  worst.source(), worst.datum(), worst.cause(), worst.share() + other.share()));
    }
    return byDatum.values().stream()
        .filter(stall -> !stall.source().equals(Stall.OTHER_LINES))
        .sorted(Comparator.comparingDouble(Stall::share).reversed())
        .toList();
  }

  private static String phrase(Stall stall) {
    String datum = stall.datum().isEmpty() ? "data" : "'" + stall.datum() + "'";
    String how =
        switch (stall.cause()) {
          case SHARING -> "fetching shared " + datum;
          case FALSE_SHARING -> "false sharing of " + datum;
          case WAITING -> "waiting";
          case ABORT -> "aborted work";
        };
    return "%s %s (%s)".formatted(share(stall.share()), how, stall.source());
  }
}
