package org.bankbench.bench.report.findings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bankbench.bench.analysis.Pair;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.analysis.Ranking.Standing;
import org.bankbench.bench.analysis.Reversal;
import org.bankbench.bench.analysis.ScenarioAnalysis;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.results.Metric;

/**
 * What a scenario shows, in plain words.
 *
 * @param verdicts who wins, and by how much
 * @param evidence what the counters and models add to that
 */
public record Findings(List<String> verdicts, List<String> evidence, List<String> caveats) {
  public static final String SAME_WITHIN = Math.round(100 * Pair.SAME_WITHIN) + "%";

  private static final int MOST_EXPLAINED = 4;

  public static Findings of(ScenarioAnalysis scenario) {
    List<Ranking> decisive = scenario.decisive();
    List<String> disturbed =
        scenario.rankings().stream()
            .filter(_ -> !scenario.setup().localityOnly())
            .flatMap(ranking -> Disturbances.scores(ranking, scenario.setup().unit()).stream())
            .toList();
    if (decisive.isEmpty()) {
      return new Findings(
          disturbed.isEmpty() ? List.of("No subject that synchronises has a score.") : disturbed,
          List.of(),
          Caveats.of(scenario));
    }
    Ranking busiest = decisive.getLast();
    List<String> verdicts = new ArrayList<>();
    List<String> evidence = new ArrayList<>();
    if (!scenario.setup().localityOnly()) {
      decisive.forEach(ranking -> verdicts.add(verdict(scenario, ranking)));
      verdicts.addAll(disturbed);
      ShareFindings.of(busiest).ifPresent(verdicts::add);
      for (Ranking ranking : decisive) {
        verdicts.addAll(Starvation.verdicts(ranking));
        ranking.reversal().ifPresent(found -> verdicts.add(dependence(ranking, found)));
      }
      Stream.of(scenario.rankings().getFirst(), decisive.getFirst())
          .distinct()
          .forEach(ranking -> verdicts.addAll(Layouts.verdicts(ranking)));
      // A subject without a rival was measured for its scaling, so that is the verdict.
      ScalingFindings.ofFastest(scenario, decisive.getFirst())
          .ifPresent(busiest.ranked().size() == 1 ? verdicts::add : evidence::add);
      ScalingFindings.ofLockCeiling(scenario).ifPresent(verdicts::add);
      ScalingFindings.slowDowns(scenario).ifPresent(evidence::add);
      busiest.ranked().stream()
          .map(Findings::transactions)
          .flatMap(Optional::stream)
          .limit(MOST_EXPLAINED)
          .forEach(evidence::add);
    }
    extremes(busiest, Metric.CROSS_NODE_RATIO, "Hand-overs that cross nodes", Format::percent)
        .ifPresent(scenario.setup().localityOnly() ? verdicts::add : evidence::add);
    extremes(
            busiest,
            Metric.FAIRNESS_DEVIATION_PCT,
            "Deviation from a fair share",
            pct -> Format.percent(pct / 100))
        .ifPresent(evidence::add);
    extremes(busiest, Metric.LONGEST_WAIT_NS, "Longest wait", Format::nanos)
        .ifPresent(evidence::add);
    extremes(busiest, Metric.CPU_NS, "Processor time for each operation", Format::nanos)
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
  public static List<Score> byLocality(Ranking ranking) {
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
          + closeRivals(
              " It is the same as %s, within " + SAME_WITHIN + ".", ranking.thatAre(Standing.SAME))
          + closeRivals(
              " It leads %s by less than " + SAME_WITHIN + ".", ranking.thatAre(Standing.CLOSE))
          + closeRivals(" It is too noisy to tell from %s.", ranking.thatAre(Standing.UNDECIDED));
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
    List<RestartCause> causes =
        Arrays.stream(RestartCause.values()).filter(cause -> cause.perThousand(score) > 0).toList();
    RestartCause.chief(score)
        .ifPresent(
            chief -> {
              String restarts =
                  Format.number(
                      causes.stream().mapToDouble(cause -> cause.perThousand(score)).sum());
              facts.add(
                  "restarts "
                      + restarts
                      + " times in 1,000 operations"
                      + (chief == RestartCause.UNKNOWN
                          ? ""
                          : " (chief cause: " + chief.label + ")"));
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
