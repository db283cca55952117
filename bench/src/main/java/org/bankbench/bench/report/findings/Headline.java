package org.bankbench.bench.report.findings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bankbench.bench.analysis.Advice;
import org.bankbench.bench.analysis.Estimate;
import org.bankbench.bench.analysis.NamedScenario;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.analysis.Reversal;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.plan.Words;

/**
 * The opening of a report, in three sentences at most: what to use, by how much, and how surely.
 */
public final class Headline {
  private static final int MOST_SENTENCES = 3;
  private static final int MOST_CHOICES = 3;

  private Headline() {}

  public static List<String> of(List<NamedScenario> scenarios) {
    List<Advice> choices = Advice.of(scenarios);
    return choices.size() <= MOST_SENTENCES
        ? choices.stream().map(Headline::sentence).toList()
        : byWinner(choices);
  }

  private static String work(Advice choice) {
    return choice.scenario().name()
        + (choice.sparesAuditors() ? ", without starving the auditors" : "");
  }

  private static String sentence(Advice choice) {
    Ranking ranking = choice.ranking();
    String work = "For " + work(choice) + ", at " + Words.threads(ranking.threads()) + ", ";
    String best = Caveats.name(choice.best());
    if (ranking.ranked().size() == 1) {
      return work
          + best
          + " has no rival, and runs at "
          + Format.withInterval(choice.best().throughput(), Format::large)
          + " "
          + choice.best().observation().setup().unit()
          + ".";
    }
    Score second = ranking.ranked().get(1);
    if (second.throughput().value() == 0 && choice.best().throughput().value() > 0) {
      return work + "use " + best + ": " + Caveats.name(second) + " finished nothing.";
    }
    if (!choice.lead().hasInterval()) {
      return "%s%s came out at %s %s, but without repeats that may be noise."
          .formatted(work, best, Format.times(choice.lead().value()), Caveats.name(second));
    }
    Optional<Reversal> reversal = ranking.reversal();
    if (reversal.isPresent()) {
      return "%suse %s if your CPUs pass a cache line in under %s ns, and otherwise %s; this machine did both."
          .formatted(
              work,
              Caveats.name(reversal.get().whenQuick()),
              Format.number(reversal.get().borderNanos()),
              Caveats.name(reversal.get().whenSlow()));
    }
    // A subject that ranks below a surely slower one is among the leaders only for its noise.
    List<Score> leaders = ranking.ranked().stream().takeWhile(ranking.leaders()::contains).toList();
    if (leaders.size() == 1) {
      List<String> noisy = ranking.undecided().stream().map(Caveats::name).toList();
      String unranked =
          noisy.isEmpty()
              ? ""
              : "; %s %s too noisy to rank"
                  .formatted(Format.list(noisy), noisy.size() == 1 ? "is" : "are");
      return work + "use " + best + ": " + margin(ranking, second) + unranked + ".";
    }
    if (leaders.size() > MOST_CHOICES && !ranking.undecided().isEmpty()) {
      return "%s%s has the highest mean, but is too noisy to tell from %s; measure for longer."
          .formatted(work, best, Words.count(ranking.undecided().size(), "rival"));
    }
    return work
        + "use "
        + Format.list(leaders.stream().map(Caveats::name).toList(), "or")
        + (Collections.disjoint(ranking.undecided(), leaders)
            ? " (the same, within " + Findings.SAME_WITHIN + ")"
            : " (too noisy to tell apart)")
        + ranking.runnerUp().map(next -> ": " + best + " is " + margin(ranking, next)).orElse("")
        + ".";
  }

  private static String margin(Ranking ranking, Score next) {
    Estimate lead = ranking.leadOver(next);
    String interval = Format.interval(lead, Format::times);
    return Format.times(lead.value())
        + " as fast as the next best, "
        + Caveats.name(next)
        + (interval.isEmpty() ? "" : " (95% interval " + interval + ")");
  }

  /** Names those who win most often, and counts the rest. */
  private static List<String> byWinner(List<Advice> choices) {
    List<List<Advice>> wins =
        choices.stream()
            .filter(Advice::isClear)
            .collect(
                Collectors.groupingBy(
                    choice -> Caveats.name(choice.best()), LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .sorted(Comparator.comparingInt(won -> -won.size()))
            .toList();
    long clear = wins.stream().mapToLong(List::size).sum();
    boolean allFit = wins.size() <= MOST_SENTENCES && clear == choices.size();
    List<List<Advice>> named =
        wins.stream().limit(allFit ? MOST_SENTENCES : MOST_SENTENCES - 1).toList();
    List<String> sentences = new ArrayList<>(named.stream().map(Headline::ofWinner).toList());
    if (!allFit) {
      long others = clear - named.stream().mapToLong(List::size).sum();
      List<String> rest = new ArrayList<>();
      if (others > 0) {
        rest.add("others win " + others);
      }
      if (clear < choices.size()) {
        rest.add("there is no clear winner in " + (choices.size() - clear));
      }
      sentences.add(
          "Of the %d scenarios, %s; each has its findings below."
              .formatted(choices.size(), Format.list(rest)));
    }
    return sentences;
  }

  private static String ofWinner(List<Advice> won) {
    if (won.size() == 1) {
      return sentence(won.getFirst());
    }
    DoubleSummaryStatistics leads =
        won.stream().mapToDouble(choice -> choice.lead().value()).summaryStatistics();
    return "For %s, and %s, use %s: %s to %s as fast as the next best at the most threads, and in each 95%% sure to be faster."
        .formatted(
            work(won.getFirst()),
            Words.count(won.size() - 1L, "more scenario"),
            Caveats.name(won.getFirst().best()),
            Format.times(leads.getMin()),
            Format.times(leads.getMax()));
  }
}
