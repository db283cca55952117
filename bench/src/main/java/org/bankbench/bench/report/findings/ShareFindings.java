package org.bankbench.bench.report.findings;

import java.util.Comparator;
import java.util.Optional;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.analysis.TimeShare;
import org.bankbench.bench.plan.Words;

/** Which operation of a mix decided a result. */
final class ShareFindings {
  private ShareFindings() {}

  /** Returns the sentence only if a rare operation takes most of some subject's time. */
  static Optional<String> ifDecisive(Ranking ranking) {
    return heaviest(ranking).filter(TimeShare::decides).map(share -> sentence(share, ranking));
  }

  static Optional<String> of(Ranking ranking) {
    return heaviest(ranking).map(share -> sentence(share, ranking));
  }

  private static Optional<TimeShare> heaviest(Ranking ranking) {
    return ranking.ranked().stream()
        .flatMap(score -> TimeShare.of(score).stream().limit(1))
        .max(Comparator.comparing(TimeShare::decides).thenComparingDouble(TimeShare::ofTime));
  }

  private static String sentence(TimeShare most, Ranking ranking) {
    Score best = ranking.ranked().getFirst();
    String ofTheBest =
        TimeShare.of(best).stream()
            .filter(
                share ->
                    share.operation().equals(most.operation())
                        && !best.subject().equals(most.score().subject()))
            .map(
                share ->
                    ", and %s of %s's".formatted(Format.percent(share.ofTime()), best.subject()))
            .findFirst()
            .orElse("");
    return "%s of the calls are %s, and at %s they take %s of %s's time%s."
        .formatted(
            Format.percent(most.ofCalls()),
            (most.operation() + "s").replace("withdraws", "withdrawals"),
            Words.threads(ranking.threads()),
            Format.percent(most.ofTime()),
            most.score().subject(),
            ofTheBest);
  }
}
