package org.bankbench.bench.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The subjects of a scenario at one thread count, and who beats whom. */
public final class Ranking {
  /** Pairs grow with the square of the subjects, and a file may have thousands. */
  public static final int MOST_PAIRS = 100_000;

  /** Where a subject stands to the one with the highest score. */
  public enum Standing {
    SAME,
    /** Behind, but by less than {@link Pair#SAME_WITHIN}. */
    CLOSE,
    UNDECIDED,
    BEHIND
  }

  private final double threads;

  /** In the order of the plan. */
  private final List<Score> scores;

  private final Predicate<Score> competes;
  private final List<Score> ranked;
  private final Significance leads;

  /** Of each ranked subject but the first. */
  private final List<Standing> standings;

  private Ranking(double threads, List<Score> scores, Predicate<Score> competes) {
    this.threads = threads;
    this.scores = scores;
    this.competes = competes;
    ranked =
        scores.stream()
            .filter(competes)
            .sorted(Comparator.comparingDouble(score -> -score.throughput().value()))
            .toList();
    List<Ratio> ratios = ranked.stream().skip(1).map(score -> best().ratioTo(score)).toList();
    leads = Significance.ofLeads(ratios);
    standings = ratios.stream().map(this::standing).toList();
  }

  static Ranking of(List<Score> scores, String reference) {
    return new Ranking(
        scores.getFirst().concurrency(),
        scores,
        score -> score.isSound() && !score.subject().equals(reference));
  }

  public double threads() {
    return threads;
  }

  /** Returns those that compete and have a sound score, fastest first. */
  public List<Score> ranked() {
    return ranked;
  }

  /** Returns the unsynchronised reference, the disturbed, and those with no score. */
  public List<Score> others() {
    return scores.stream().filter(competes.negate()).toList();
  }

  public List<Score> disturbed() {
    return scores.stream().filter(Score::isDisturbed).toList();
  }

  /** Returns the subject with the highest score, and all that it does not clearly beat. */
  public List<Score> leaders() {
    return Stream.concat(ranked.stream().limit(1), rivals(standing -> standing != Standing.BEHIND))
        .toList();
  }

  /** Returns the subjects with one standing, fastest first. */
  public List<Score> thatAre(Standing wanted) {
    return rivals(wanted::equals).toList();
  }

  /** Returns the fastest subject that is not a leader. */
  public Optional<Score> runnerUp() {
    return rivals(Standing.BEHIND::equals).findFirst();
  }

  /** Returns how many times as fast as another subject the fastest one is. */
  public Estimate leadOver(Score other) {
    return best().against(other);
  }

  /** Returns each two subjects with a score once, in the plan's order, up to the limit. */
  public List<Pair> pairs() {
    record Rivals(Score subject, Score other, Ratio ratio) {
      boolean areSound() {
        return subject.isSound() && other.isSound();
      }
    }
    List<Score> scored = scores.stream().filter(score -> score.throughput().exists()).toList();
    List<Rivals> all = new ArrayList<>();
    for (int first = 0; first < scored.size(); first++) {
      for (int second = first + 1; second < scored.size() && all.size() < MOST_PAIRS; second++) {
        Score subject = scored.get(first);
        all.add(new Rivals(subject, scored.get(second), subject.ratioTo(scored.get(second))));
      }
    }
    long sound = scored.stream().filter(Score::isSound).count();
    Significance family =
        Significance.ofPairs(
            all.stream().filter(Rivals::areSound).map(Rivals::ratio).toList(),
            sound * (sound - 1) / 2);
    List<Pair> pairs = new ArrayList<>();
    for (Rivals two : all) {
      boolean significant =
          leadAmong(two.subject(), two.other())
              .map(leads::holdsFor)
              .orElseGet(() -> family.holdsFor(two.ratio()));
      Pair.Verdict verdict =
          two.areSound() ? Pair.Verdict.of(two.ratio(), significant) : Pair.Verdict.UNDECIDED;
      pairs.add(new Pair(two.subject(), two.other(), two.ratio().estimate(), verdict));
    }
    return pairs;
  }

  /** Returns the two winners, if the machine's state decides between them. */
  public Optional<Reversal> reversal() {
    return threads > 1 ? Reversal.of(ranked) : Optional.empty();
  }

  public Ranking without(Predicate<Score> unwanted) {
    return new Ranking(threads, scores, competes.and(unwanted.negate()));
  }

  private Score best() {
    return ranked.getFirst();
  }

  /** Returns the lead of the best, if it is one of two rivals, so that pairs agree with advice. */
  private Optional<Ratio> leadAmong(Score one, Score other) {
    if (!competes.test(one) || !competes.test(other)) {
      return Optional.empty();
    }
    if (one.subject().equals(best().subject())) {
      return Optional.of(one.ratioTo(other));
    }
    return other.subject().equals(best().subject())
        ? Optional.of(other.ratioTo(one))
        : Optional.empty();
  }

  /** Without repeats there is no noise to judge by, so the size of the lead decides alone. */
  private Standing standing(Ratio lead) {
    if (lead.isWithin(Pair.SAME_WITHIN)) {
      return Standing.SAME;
    }
    if (lead.hasError() && !leads.holdsFor(lead)) {
      return Standing.UNDECIDED;
    }
    return lead.value() >= 1 + Pair.SAME_WITHIN ? Standing.BEHIND : Standing.CLOSE;
  }

  private Stream<Score> rivals(Predicate<Standing> wanted) {
    return IntStream.range(0, standings.size())
        .filter(index -> wanted.test(standings.get(index)))
        .mapToObj(index -> ranked.get(index + 1));
  }
}
