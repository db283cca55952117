package org.bankbench.bench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bankbench.bench.analysis.Estimate;
import org.bankbench.bench.analysis.Fit;
import org.bankbench.bench.analysis.Pair;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.analysis.Reversal;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.analysis.Series;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.results.Metric;

/**
 * What a scenario shows, in plain words.
 *
 * @param verdicts who wins, and by how much
 * @param evidence what the counters and models add to that
 */
record Findings(List<String> verdicts, List<String> evidence, List<String> caveats) {
  static final String SAME_WITHIN = Math.round(100 * Pair.SAME_WITHIN) + "%";

  private static final int MOST_EXPLAINED = 4;

  /** Below this R², a model is not quoted as describing the data. */
  private static final double GOOD_FIT = 0.9;

  static Findings of(ScenarioAnalysis scenario) {
    List<Ranking> decisive = scenario.decisive();
    if (decisive.isEmpty()) {
      return new Findings(
          List.of("No subject that synchronises has a score."), List.of(), Caveats.of(scenario));
    }
    Ranking busiest = decisive.getLast();
    List<String> verdicts = new ArrayList<>();
    List<String> evidence = new ArrayList<>();
    if (!scenario.setup().simulated()) {
      decisive.forEach(ranking -> verdicts.add(verdict(scenario, ranking)));
      for (Ranking ranking : decisive) {
        verdicts.addAll(Starvation.verdicts(ranking));
        ranking.reversal().ifPresent(found -> verdicts.add(dependence(ranking, found)));
      }
      // A subject without a rival was measured for its scaling, so that is the verdict.
      scaling(scenario, decisive.getFirst())
          .ifPresent(busiest.ranked().size() == 1 ? verdicts::add : evidence::add);
      LockCeiling.finding(scenario).ifPresent(verdicts::add);
      slowDowns(scenario).ifPresent(evidence::add);
      busiest.ranked().stream()
          .map(Findings::transactions)
          .flatMap(Optional::stream)
          .limit(MOST_EXPLAINED)
          .forEach(evidence::add);
    }
    extremes(busiest, Metric.CROSS_NODE_RATIO, "Hand-overs that cross nodes", Format::percent)
        .ifPresent(scenario.setup().simulated() ? verdicts::add : evidence::add);
    extremes(
            busiest,
            Metric.FAIRNESS_DEVIATION_PCT,
            "Deviation from a fair share",
            pct -> Format.percent(pct / 100))
        .ifPresent(evidence::add);
    extremes(busiest, Metric.LONGEST_WAIT_NS, "Longest wait", Format::nanos)
        .ifPresent(evidence::add);
    extremes(busiest, Metric.MISSED_RATIO, "Missed messages", Format::percent)
        .ifPresent(evidence::add);
    extremes(busiest, Metric.WAKE_UP_P50_NS, "Median wake-up latency", Format::nanos)
        .ifPresent(evidence::add);
    extremes(busiest, Metric.LATENCY_P99_NS, "99th-percentile latency", Format::nanos)
        .ifPresent(evidence::add);
    extremes(
            busiest,
            Metric.ALLOCATED_BYTES,
            "Allocation for each operation",
            bytes -> Words.count(Math.round(bytes), "byte"))
        .ifPresent(evidence::add);
    return new Findings(verdicts, evidence, Caveats.of(scenario));
  }

  /** Returns the subjects in order of how seldom their hand-overs cross nodes. */
  static List<Score> byLocality(Ranking ranking) {
    return ranking.ranked().stream()
        .sorted(Comparator.comparingDouble(score -> score.mean(Metric.CROSS_NODE_RATIO)))
        .toList();
  }

  private static String verdict(ScenarioAnalysis scenario, Ranking ranking) {
    List<Score> leaders = ranking.leaders();
    Score best = leaders.getFirst();
    String at = "At " + Words.threads(ranking.threads()) + ", ";
    String speed = Format.large(best.throughput().value()) + " " + scenario.setup().unit();
    if (ranking.ranked().size() == 1) {
      return at + Caveats.name(best) + " runs at " + speed + ", with no rival.";
    }
    List<String> margins = new ArrayList<>();
    ranking
        .runnerUp()
        .ifPresent(
            next ->
                margins.add(
                    Format.withInterval(ranking.leadOver(next), Format::times)
                        + " as fast as "
                        + Caveats.name(next)));
    boolean baselineNamed =
        Stream.concat(leaders.stream(), ranking.runnerUp().stream())
            .anyMatch(score -> score.subject().equals(scenario.baseline()));
    if (best.againstBaseline().exists() && !baselineNamed) {
      margins.add(
          Format.times(best.againstBaseline().value()) + " as fast as " + scenario.baseline());
    }
    String margin = margins.isEmpty() ? "" : ", " + Format.list(margins);
    if (leaders.size() > 1) {
      return at
          + Caveats.name(best)
          + " has the highest mean: "
          + speed
          + margin
          + "."
          + closeRivals(" It is the same as %s, within " + SAME_WITHIN + ".", ranking.sameAsBest())
          + closeRivals(" It is too noisy to tell from %s.", ranking.undecided());
    }
    String claim =
        ranking.leadOver(ranking.ranked().get(1)).hasInterval()
            ? " is fastest: "
            : " came out highest: ";
    return at + Caveats.name(best) + claim + speed + margin + ".";
  }

  private static String closeRivals(String sentence, List<Score> rivals) {
    return rivals.isEmpty()
        ? ""
        : sentence.replace("%s", Format.list(rivals.stream().map(Caveats::name).toList()));
  }

  private static String dependence(Ranking ranking, Reversal reversal) {
    return "At %s the winner depends on the machine's state: %s while a cache line passes between CPUs in under %s, and %s while it takes longer."
        .formatted(
            Words.threads(ranking.threads()),
            Caveats.name(reversal.whenQuick()),
            Format.nanos(reversal.borderNanos()),
            Caveats.name(reversal.whenSlow()));
  }

  private static Optional<String> scaling(ScenarioAnalysis scenario, Ranking ranking) {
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
    if (!amdahl.isTwoPointEstimate() && !(amdahl.rSquared() >= GOOD_FIT)) {
      return "Amdahl's law does not describe it well, so no ceiling is claimed.";
    }
    String kind = amdahl.isTwoPointEstimate() ? "A two-point estimate" : "Amdahl's law";
    if (amdahl.sigma().value() == 0) {
      return kind + " finds no serial share in this range.";
    }
    return "%s puts its serial share at %s, which would cap its speed-up at %s."
        .formatted(
            kind,
            Format.withInterval(amdahl.sigma(), Format::percent),
            Format.times(amdahl.speedupCeiling()));
  }

  private static Optional<String> slowDowns(ScenarioAnalysis scenario) {
    List<String> slower =
        scenario.series().stream()
            .filter(series -> series.slowsDown() && !series.slowsWithinNoise())
            // Our own single fork is a first glimpse; a file without repeats is all there is.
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

  private static Optional<String> transactions(Score score) {
    List<String> facts = new ArrayList<>();
    if (score.mean(Metric.HARDWARE_COMMITS) > 0) {
      facts.add(
          "finishes "
              + Format.percent(score.mean(Metric.HARDWARE_COMMITS))
              + " of operations in hardware");
      if (score.mean(Metric.FALLBACKS) > 0) {
        facts.add("falls back for " + Format.percent(score.mean(Metric.FALLBACKS)));
      }
    }
    List<AbortCause> causes =
        Arrays.stream(AbortCause.values()).filter(cause -> cause.perThousand(score) > 0).toList();
    AbortCause.chief(score)
        .ifPresent(
            chief -> {
              String restarts =
                  Format.number(
                      causes.stream().mapToDouble(cause -> cause.perThousand(score)).sum());
              facts.add(
                  "restarts "
                      + restarts
                      + " times in 1,000 operations"
                      + (chief == AbortCause.UNKNOWN ? "" : " (chief cause: " + chief.label + ")"));
            });
    return facts.isEmpty()
        ? Optional.empty()
        : Optional.of(score.subject() + " " + Format.list(facts) + ".");
  }

  /** Names the subjects with the least and the most of a metric. */
  private static Optional<String> extremes(
      Ranking ranking, Metric metric, String what, Function<Double, String> format) {
    List<Score> sorted =
        ranking.ranked().stream()
            .filter(score -> !Double.isNaN(score.summary(metric)))
            .sorted(Comparator.comparingDouble(score -> score.summary(metric)))
            .toList();
    if (sorted.isEmpty()) {
      return Optional.empty();
    }
    Function<Score, String> figure =
        score -> format.apply(score.summary(metric)) + " for " + score.subject();
    String range =
        sorted.size() == 1
            ? figure.apply(sorted.getFirst())
            : "from " + figure.apply(sorted.getFirst()) + " to " + figure.apply(sorted.getLast());
    return Optional.of("%s at %s: %s.".formatted(what, Words.threads(ranking.threads()), range));
  }
}
