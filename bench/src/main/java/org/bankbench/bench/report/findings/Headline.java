package org.bankbench.bench.report.findings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bankbench.bench.analysis.Advice;
import org.bankbench.bench.analysis.Analysis;
import org.bankbench.bench.analysis.Estimate;
import org.bankbench.bench.analysis.NamedScenario;
import org.bankbench.bench.analysis.Pair;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.analysis.Ranking.Standing;
import org.bankbench.bench.analysis.Reversal;
import org.bankbench.bench.analysis.Score;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.results.Setup;

/**
 * The opening of a report: who disturbed the run, if anybody, and then at most three pieces of
 * advice. Each says what to use, by how much, how surely, and what limits that. Where there is an
 * objective, {@link LoadFindings} advises instead.
 */
public final class Headline {
  private static final int MOST_SENTENCES = 3;
  private static final int MOST_CHOICES = 3;

  private Headline() {}

  public static List<String> of(List<Analysis> analyses) {
    List<Advice> choices =
        Advice.of(
            NamedScenario.of(analyses).stream()
                .filter(one -> !one.scenario().setup().hasObjective())
                .toList());
    List<String> headline = new ArrayList<>(Disturbances.of(analyses));
    headline.addAll(
        choices.size() <= MOST_SENTENCES
            ? choices.stream().map(Headline::withLimits).toList()
            : byWinner(choices));
    return headline;
  }

  private static String work(Advice choice) {
    return choice.scenario().name()
        + (choice.sparesAuditors() ? ", without starving the auditors" : "");
  }

  private static String withLimits(Advice choice) {
    List<String> sentences = new ArrayList<>(List.of(sentence(choice)));
    Score best = choice.best();
    if (choice.gainsNothing()) {
      sentences.add(
          "%s %s from more threads: it does %s what it does at %s."
              .formatted(
                  best.subject(),
                  best.speedup().high() >= 1 + Pair.SAME_WITHIN ? "shows no gain" : "gains nothing",
                  Format.withInterval(best.speedup(), Format::times),
                  Words.threads(best.baseThreads())));
    }
    ShareFindings.ifDecisive(choice.ranking()).ifPresent(sentences::add);
    List<String> disturbed = choice.ranking().disturbed().stream().map(Score::subject).toList();
    if (!disturbed.isEmpty()) {
      sentences.add("Left out as disturbed: " + Format.list(disturbed) + ".");
    }
    return String.join(" ", sentences);
  }

  /** Threads that share cores show how a subject copes with that, and not how it scales. */
  private static String sharedCores(Score score) {
    Setup setup = score.observation().setup();
    if (!score.isOversubscribed()) {
      return "";
    }
    return (setup.auditors() > 0 ? " and " + Words.count(setup.auditors(), "auditor") : "")
        + " on only "
        + Words.count(setup.cores(), setup.isVirtual() ? "carrier" : "core");
  }

  private static String sentence(Advice choice) {
    Ranking ranking = choice.ranking();
    String work =
        "For "
            + work(choice)
            + ", at "
            + Words.threads(ranking.threads())
            + sharedCores(choice.best())
            + ", ";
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
    int ahead = ranking.runnerUp().map(ranking.ranked()::indexOf).orElse(ranking.ranked().size());
    List<Score> leaders = ranking.ranked().subList(0, ahead);
    List<Score> undecided = ranking.thatAre(Standing.UNDECIDED);
    if (leaders.size() == 1) {
      List<String> noisy = undecided.stream().map(Caveats::name).toList();
      String unranked =
          noisy.isEmpty()
              ? ""
              : "; %s %s too noisy to rank"
                  .formatted(Format.list(noisy), noisy.size() == 1 ? "is" : "are");
      return work + "use " + best + ": " + margin(ranking, second) + unranked + ".";
    }
    if (leaders.size() > MOST_CHOICES && !undecided.isEmpty()) {
      return "%s%s has the highest mean, but is too noisy to tell from %s; measure for longer."
          .formatted(work, best, Words.count(undecided.size(), "rival"));
    }
    return work
        + "use "
        + Format.list(leaders.stream().map(Caveats::name).toList(), "or")
        + closeness(ranking, leaders.size() - 1)
        + ranking.runnerUp().map(next -> ": " + best + " is " + margin(ranking, next)).orElse("")
        + ".";
  }

  private static String closeness(Ranking ranking, int rivals) {
    int same = ranking.thatAre(Standing.SAME).size();
    if (same == rivals) {
      return " (the same, within " + Findings.SAME_WITHIN + ")";
    }
    return same + ranking.thatAre(Standing.CLOSE).size() == rivals
        ? " (less than " + Findings.SAME_WITHIN + " apart)"
        : " (too noisy to tell apart)";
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
      return withLimits(won.getFirst());
    }
    DoubleSummaryStatistics leads =
        won.stream().mapToDouble(choice -> choice.lead().value()).summaryStatistics();
    return "For %s, and %s, use %s: %s to %s as fast as the next best at the most threads, and in each 95%% sure to be faster."
            .formatted(
                work(won.getFirst()),
                Words.count(won.size() - 1L, "more scenario"),
                Caveats.name(won.getFirst().best()),
                Format.times(leads.getMin()),
                Format.times(leads.getMax()))
        + inSome(
            won, choice -> choice.best().isOversubscribed(), "there are more threads than cores")
        + inSome(won, Advice::gainsNothing, "it shows no gain from more threads")
        + inSome(
            won,
            choice -> !choice.ranking().disturbed().isEmpty(),
            "disturbed points are left out");
  }

  private static String inSome(List<Advice> won, Predicate<Advice> applies, String limit) {
    long count = won.stream().filter(applies).count();
    return count == 0
        ? ""
        : " In %s of them %s.".formatted(count == won.size() ? "all" : count, limit);
  }
}
