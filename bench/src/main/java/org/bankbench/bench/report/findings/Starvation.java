package org.bankbench.bench.report.findings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.analysis.ThreadRole;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.results.Metric;

/** What tellers and auditors do to each other. */
public final class Starvation {
  private Starvation() {}

  /** Names the subjects that starve each role, and those that starve neither. */
  static List<String> verdicts(Ranking ranking) {
    if (!ThreadRole.TELLERS.kept(ranking.ranked().getFirst()).exists()) {
      return List.of();
    }
    String at = "At " + Words.count(Math.round(ranking.threads()), "teller") + ", ";
    if (!ThreadRole.canBeJudged(ranking.ranked().getFirst())) {
      return List.of(
          at
              + "the virtual threads share carriers, so each role's speed depends on how often it"
              + " yields. Starvation is not judged.");
    }
    List<String> verdicts = new ArrayList<>();
    for (ThreadRole role : ThreadRole.values()) {
      List<Score> starving =
          ranking.ranked().stream()
              .filter(role::isStarved)
              .sorted(Comparator.comparingDouble(score -> role.kept(score).value()))
              .toList();
      if (!starving.isEmpty()) {
        Score worst = starving.getFirst();
        verdicts.add(
            "%sthe %s starve under %s. Under %s they keep %s of their speed alone, and a call took up to %s."
                .formatted(
                    at,
                    role.label(),
                    String.join(", ", starving.stream().map(Caveats::name).toList()),
                    Caveats.name(worst),
                    Format.percent(role.kept(worst).value()),
                    Format.nanos(role.longestCallNanos(worst))));
      }
    }
    List<Score> serving =
        ranking
            .without(ThreadRole.TELLERS::isStarved)
            .without(ThreadRole.AUDITORS::isStarved)
            .ranked();
    if (!serving.isEmpty()) {
      Score best = serving.getFirst();
      verdicts.add(
          "%sneither role starves under %s. Under %s the tellers keep %s of their speed alone, beside %s audits a second."
              .formatted(
                  at,
                  Format.list(serving.stream().map(Caveats::name).toList()),
                  Caveats.name(best),
                  Format.withInterval(ThreadRole.TELLERS.kept(best), Format::percent),
                  Format.large(best.mean(Metric.AUDITS_PER_SECOND))));
    }
    return verdicts;
  }

  /** Returns the share of its speed that a role keeps, for a table. */
  public static String cell(ThreadRole role, Score score) {
    return Format.percent(role.kept(score).value()) + (role.isStarved(score) ? ", starved" : "");
  }
}
