package org.bankbench.bench.report.findings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bankbench.bench.analysis.Analysis;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.results.Disturber;
import org.bankbench.bench.results.Observation;
import org.bankbench.bench.results.PointStatus;

/** What is said of points whose workers lacked their CPUs. */
public final class Disturbances {
  private Disturbances() {}

  /** Returns a warning for each disturber of each source. */
  public static List<String> of(List<Analysis> analyses) {
    List<String> warnings = new ArrayList<>();
    for (Analysis analysis : analyses) {
      List<Observation> points = analysis.dataset().observations();
      String all =
          Words.count(points.size(), "point")
              + (analyses.size() == 1 ? "" : " in " + analysis.dataset().source());
      points.stream()
          .filter(point -> point.status() == PointStatus.DISTURBED)
          .collect(
              Collectors.groupingBy(
                  point -> Optional.ofNullable(point.disturber()),
                  LinkedHashMap::new,
                  Collectors.toList()))
          .forEach((disturber, disturbed) -> warnings.add(warning(disturber, disturbed, all)));
    }
    return warnings;
  }

  /** Gives the scores that a ranking leaves out; empty if there are none. */
  static Optional<String> scores(Ranking ranking, String unit) {
    List<String> scores =
        ranking.disturbed().stream()
            .map(
                score ->
                    "%s (%s %s)"
                        .formatted(score.subject(), Format.large(score.throughput().value()), unit))
            .toList();
    return scores.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "At %s, disturbed and so not ranked: %s."
                .formatted(Words.threads(ranking.threads()), Format.list(scores)));
  }

  /** A table that was read back gives the status, but not the disturber. */
  private static String warning(
      Optional<Disturber> disturber, List<Observation> points, String all) {
    return "Disturbed: %s took the workers' CPUs at %d of %s (%s). No advice rests on those scores; %s."
        .formatted(
            disturber.map(Disturber::who).orElse("something"),
            points.size(),
            all,
            Format.list(points.stream().map(Observation::subject).distinct().toList()),
            disturber.map(Disturber::remedy).orElse("measure again on a quiet machine"));
  }
}
