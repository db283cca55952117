package org.bankbench.bench.analysis;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bankbench.bench.results.Turn;

/**
 * A winner that depends on the machine's state: one subject leads while a cache line passes quickly
 * between the CPUs, and another while it passes slowly.
 *
 * @param borderNanos the time of a passage that divides the two states
 */
public record Reversal(double borderNanos, Score whenQuick, Score whenSlow) {
  /**
   * There are two states only if the 90th percentile of the readings is this many times the 10th.
   */
  private static final double LEAST_SPREAD = 1.5;

  /** Finds none unless each of the two surely beats the other in its own state. */
  static Optional<Reversal> of(List<Score> rivals) {
    double[] readings =
        rivals.stream()
            .flatMap(Reversal::turns)
            .mapToDouble(Turn::coreToCoreNanos)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (readings.length == 0) {
      return Optional.empty();
    }
    double low = readings[readings.length / 10];
    double high = readings[readings.length - 1 - readings.length / 10];
    if (high < LEAST_SPREAD * low) {
      return Optional.empty();
    }
    double border = Math.sqrt(low * high);
    Predicate<Turn> quick = turn -> turn.coreToCoreNanos() <= border;
    Predicate<Turn> slow = turn -> turn.coreToCoreNanos() > border;
    Score first = leader(rivals, quick);
    Score second = leader(rivals, slow);
    return leadIn(quick, first, second).low() > 1 && leadIn(slow, second, first).low() > 1
        ? Optional.of(new Reversal(border, first, second))
        : Optional.empty();
  }

  private static Score leader(List<Score> rivals, Predicate<Turn> state) {
    return Collections.max(
        rivals,
        Comparator.comparingDouble(
            score ->
                turns(score).filter(state).mapToDouble(Turn::opsPerSecond).average().orElse(0)));
  }

  /** Pairs the generations in which both met the state. */
  private static Estimate leadIn(Predicate<Turn> state, Score subject, Score other) {
    List<Double> top = byFork(subject, state);
    List<Double> bottom = byFork(other, state);
    List<Integer> shared =
        IntStream.range(0, Math.min(top.size(), bottom.size()))
            .filter(fork -> !top.get(fork).isNaN() && !bottom.get(fork).isNaN())
            .boxed()
            .toList();
    return Ratio.paired(
            shared.stream().map(top::get).toList(), shared.stream().map(bottom::get).toList())
        .estimate();
  }

  /** A fork that never met the state gives {@code NaN}. */
  private static List<Double> byFork(Score score, Predicate<Turn> state) {
    return score.observation().turns().stream()
        .map(
            fork ->
                fork.stream()
                    .filter(state)
                    .mapToDouble(Turn::opsPerSecond)
                    .average()
                    .orElse(Double.NaN))
        .toList();
  }

  private static Stream<Turn> turns(Score score) {
    return score.observation().turns().stream().flatMap(List::stream);
  }
}
