package org.bankbench.bench.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Suite;
import org.bankbench.bench.results.Metric;

/**
 * Two <em>twins</em>, which synchronise alike and differ only in layout, on both sides of a rival.
 * The layout then decides whether their way of synchronising beats that rival.
 *
 * @param between the other subjects that lose to one twin and beat the other
 */
public record LayoutEffect(Score faster, Score slower, List<Score> between) {
  /** About what a core's own caches hold. */
  private static final double CACHE_BYTES = 1 << 20;

  /** So many times the bytes make another layout, and not just one more field. */
  private static final double MUCH_LARGER = 4;

  public static List<LayoutEffect> in(Ranking ranking) {
    List<LayoutEffect> effects = new ArrayList<>();
    for (Score padded : ranking.ranked()) {
      packedTwin(padded, ranking)
          .flatMap(twin -> of(padded, twin, ranking))
          .ifPresent(effects::add);
    }
    return effects;
  }

  /**
   * Returns the subjects that may lose for their size, with no twin to tell: they outgrow a cache,
   * and the fastest subject is much smaller.
   */
  public static List<Score> suspects(Ranking ranking) {
    return ranking.thatAre(Ranking.Standing.BEHIND).stream()
        .filter(score -> bytes(score) >= MUCH_LARGER * bytes(ranking.ranked().getFirst()))
        .filter(score -> bytes(score) * accounts(score) > CACHE_BYTES)
        .filter(score -> packedTwin(score, ranking).isEmpty())
        .toList();
  }

  private static Optional<LayoutEffect> of(Score padded, Score packed, Ranking ranking) {
    boolean packedLeads = packed.throughput().value() > padded.throughput().value();
    Score faster = packedLeads ? packed : padded;
    Score slower = packedLeads ? padded : packed;
    List<Pair> pairs = ranking.pairs();
    List<Score> between =
        ranking.ranked().stream()
            .filter(rival -> beats(faster, rival, pairs) && beats(rival, slower, pairs))
            .toList();
    return between.isEmpty()
        ? Optional.empty()
        : Optional.of(new LayoutEffect(faster, slower, between));
  }

  private static boolean beats(Score winner, Score loser, List<Pair> pairs) {
    return pairs.stream().anyMatch(pair -> pair.isWin(winner.subject(), loser.subject()));
  }

  private static Optional<Score> packedTwin(Score padded, Ranking ranking) {
    if (Double.isNaN(bytes(padded))) {
      return Optional.empty();
    }
    return Suite.named(padded.observation().setup().suite(), Suite.class)
        .packedTwin(padded.subject())
        .flatMap(
            name -> ranking.ranked().stream().filter(it -> it.subject().equals(name)).findFirst());
  }

  private static double bytes(Score score) {
    return score.mean(Metric.BYTES_PER_ACCOUNT);
  }

  private static int accounts(Score score) {
    Point point = score.observation().setup().anyPoint();
    return point == null ? 0 : point.workload().accounts();
  }
}
