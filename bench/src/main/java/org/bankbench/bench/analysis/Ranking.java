package org.bankbench.bench.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The subjects of a scenario at one thread count.
 *
 * @param ranked those that compete and have a score, fastest first
 * @param others the unsynchronised reference, and those with no score
 */
public record Ranking(double threads, List<Score> ranked, List<Score> others) {
  static Ranking of(List<Score> scores, String reference) {
    Predicate<Score> competes =
        score -> score.throughput().exists() && !score.subject().equals(reference);
    List<Score> ranked =
        scores.stream()
            .filter(competes)
            .sorted(Comparator.comparingDouble(score -> -score.throughput().value()))
            .toList();
    return new Ranking(
        scores.getFirst().concurrency(),
        ranked,
        scores.stream().filter(competes.negate()).toList());
  }

  /**
   * Returns the subject with the highest mean, and all that are not known to be slower. Without
   * repeats there are no intervals, so only the highest mean leads. Empty if none has a score.
   */
  public List<Score> leaders() {
    return ranked.stream().filter(this::leads).toList();
  }

  /** Returns the other leaders that are the same as the first, as opposed to undecided. */
  public List<Score> sameAsBest() {
    return leaders().stream().skip(1).filter(this::isSame).toList();
  }

  /** Returns the other leaders that are too noisy to tell from the first. */
  public List<Score> undecided() {
    return leaders().stream().skip(1).filter(score -> !isSame(score)).toList();
  }

  /** Returns the fastest subject that is not a leader. */
  public Optional<Score> runnerUp() {
    return ranked.stream().filter(score -> !leads(score)).findFirst();
  }

  /** Returns how many times as fast as another subject the fastest one is. */
  public Estimate leadOver(Score other) {
    return Pair.of(ranked.getFirst(), other).ratio();
  }

  /** Returns the two winners, if the machine's state decides between them. */
  public Optional<Reversal> reversal() {
    return threads > 1 ? Reversal.of(ranked) : Optional.empty();
  }

  /** Returns this ranking without the subjects that gave wrong results or hung at another point. */
  public Ranking trusted() {
    return without(Score::failedElsewhere);
  }

  public Ranking without(Predicate<Score> unwanted) {
    return new Ranking(threads, ranked.stream().filter(unwanted.negate()).toList(), others);
  }

  private boolean leads(Score score) {
    Estimate lead = leadOver(score);
    return score.throughput().value() == ranked.getFirst().throughput().value() || lead.low() <= 1;
  }

  private boolean isSame(Score score) {
    return Pair.Verdict.of(leadOver(score)) == Pair.Verdict.SAME;
  }
}
