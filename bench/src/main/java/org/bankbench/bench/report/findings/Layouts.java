package org.bankbench.bench.report.findings;

import java.util.List;
import java.util.Optional;
import org.bankbench.bench.analysis.LayoutEffect;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.results.Metric;

/** Says when the place of the accounts in memory decided a ranking, or may have. */
final class Layouts {
  private Layouts() {}

  static List<String> verdicts(Ranking ranking) {
    return LayoutEffect.in(ranking).stream()
        .map(
            effect ->
                "At %s the layout, and not the synchronisation, decides: %s is faster than %s, and %s, the same algorithm, is slower."
                    .formatted(
                        Words.threads(ranking.threads()),
                        withBytes(effect.faster()),
                        Format.list(effect.between().stream().map(Caveats::name).toList()),
                        withBytes(effect.slower())))
        .toList();
  }

  static Optional<String> caveat(Ranking ranking) {
    List<Score> suspects = LayoutEffect.suspects(ranking);
    if (suspects.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "With so many accounts, size as well as synchronisation may put %s behind %s."
            .formatted(
                Format.list(suspects.stream().map(Layouts::withBytes).toList()),
                withBytes(ranking.ranked().getFirst())));
  }

  private static String withBytes(Score score) {
    long bytes = Math.round(score.mean(Metric.BYTES_PER_ACCOUNT));
    return Caveats.name(score) + (bytes > 0 ? " (" + bytes + " bytes/account)" : "");
  }
}
