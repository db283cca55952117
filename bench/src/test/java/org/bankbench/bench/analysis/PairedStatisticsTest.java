package org.bankbench.bench.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bankbench.bench.results.Dataset;
import org.bankbench.bench.results.Observation;
import org.bankbench.bench.results.Samples;
import org.bankbench.bench.results.Turn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A made-up machine drifts by a factor of two over a run, and jumps between a quick and a slow
 * state that each last some seconds. Two subjects take turns on it as they would in a run.
 */
class PairedStatisticsTest {
  private static final int RUNS = 2_000;
  private static final int GENERATIONS = 8;
  private static final int TURNS = 12;

  /** In the default run a round of turns takes 1.4 s, and a new generation 8 s to be ready. */
  private static final int ROUNDS_BETWEEN_GENERATIONS = 6;

  /** A state lasts 7 s on average, unless a test says otherwise. */
  private double chanceOfAJump = 0.2;

  /** A subject's speed in each state. */
  private record Speeds(double quick, double slow) {}

  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({
    "90, 35, 90, 35, 0.2",
    "90, 35, 75, 29.2, 0.2",
    "90, 35, 75, 29.2, 0.02",
    "90, 35, 45, 40, 0.2"
  })
  void nineteenIntervalsInTwentyCoverTheTrueRatio(
      double quick, double slow, double otherQuick, double otherSlow, double jumps) {
    chanceOfAJump = jumps;
    List<Estimate> ratios =
        runs(new Speeds(quick, slow), new Speeds(otherQuick, otherSlow), 0, Ratio::of);
    // What a run with endless generations would find.
    double truth =
        Math.exp(
            ratios.stream().collect(Collectors.averagingDouble(ratio -> Math.log(ratio.value()))));

    assertThat(truth).isBetween(0.99 * slow / otherSlow, 1.01 * quick / otherQuick);
    assertThat(share(ratios, ratio -> ratio.low() <= truth && truth <= ratio.high()))
        .isBetween(0.925, 0.97);
  }

  /** As when memory keeps them in different groups. */
  @Test
  void copiesThatNeverMeetAreStillRarelyToldApart() {
    Speeds copy = new Speeds(90, 35);

    assertThat(
            share(runs(copy, copy, TURNS, Ratio::of), ratio -> ratio.low() > 1 || ratio.high() < 1))
        .isBetween(0.02, 0.07);
  }

  @Test
  void pairingSettlesADifferenceThatUnpairedStatisticsCannot() {
    Speeds faster = new Speeds(90, 35);
    Speeds slower = new Speeds(72, 28);

    assertThat(share(runs(faster, slower, 0, Ratio::of), ratio -> ratio.low() > 1))
        .isGreaterThan(0.95);
    assertThat(share(runs(faster, slower, 0, Ratio::unpaired), ratio -> ratio.low() > 1))
        .isLessThan(0.3);
  }

  @Test
  void noIntervalOfAPositiveMeanStartsAtZero() {
    assertThat(Estimate.meanOf(List.of(12.0, 79.0, 20.0)).low()).isPositive().isLessThan(12);
  }

  /** With a {@code lag}, the second subject takes its turns that many rounds after the first. */
  private List<Estimate> runs(
      Speeds first, Speeds second, int lag, BiFunction<Observation, Observation, Ratio> ratio) {
    List<Estimate> ratios = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      List<List<Turn>> firsts = new ArrayList<>();
      List<List<Turn>> seconds = new ArrayList<>();
      boolean quick = random.nextBoolean();
      for (int generation = 0; generation < GENERATIONS; generation++) {
        List<Boolean> states = new ArrayList<>();
        for (int round = 0; round < TURNS + lag + ROUNDS_BETWEEN_GENERATIONS; round++) {
          quick ^= random.nextDouble() < chanceOfAJump;
          states.add(quick);
        }
        boolean swapped = random.nextBoolean();
        firsts.add(fork(first, states, swapped ? lag : 0, generation));
        seconds.add(fork(second, states, swapped ? 0 : lag, generation));
      }
      List<Observation> points =
          new Samples(2)
              .addTurns("a", 2, firsts)
              .addTurns("b", 2, seconds)
              .on("here")
              .observations();
      ratios.add(ratio.apply(points.get(0), points.get(1)).estimate());
    }
    return ratios;
  }

  private List<Turn> fork(Speeds speeds, List<Boolean> states, int from, int generation) {
    double luckOfTheJvm = Math.exp(random.nextGaussian(0, 0.04));
    List<Turn> turns = new ArrayList<>();
    for (int round = from; round < from + TURNS; round++) {
      double drift = Math.pow(2, -(generation + (double) round / states.size()) / GENERATIONS);
      double speed = states.get(round) ? speeds.quick() : speeds.slow();
      turns.add(
          new Turn(
              speed * drift * luckOfTheJvm * Math.exp(random.nextGaussian(0, 0.15)), Double.NaN));
    }
    return turns;
  }

  private static double share(List<Estimate> ratios, Predicate<Estimate> test) {
    return (double) ratios.stream().filter(test).count() / ratios.size();
  }

  @Test
  void driftThatSlowsAllThreadCountsAlikeLeavesTheSerialShareSharp() {
    Dataset drifting =
        new Samples(2)
            .addPaired("a", 1, 100, 50, 80, 30)
            .addPaired("a", 2, 160, 80.01, 128, 48)
            .on("here");

    Estimate sigma =
        Analysis.of(drifting).scenarios().getFirst().series().getFirst().fits().getFirst().sigma();
    assertThat(List.of(sigma.low(), sigma.high()))
        .allSatisfy(end -> assertThat(end).isCloseTo(0.25, within(0.001)));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 8})
  void nineteenIntervalsInTwentyCoverTheTrueSerialShare(int generations) {
    List<Estimate> shares = new ArrayList<>();
    for (int run = 0; run < 150; run++) {
      double[] machine = random.doubles(generations, 0.9, 1.1).toArray();
      Samples samples = new Samples(2);
      for (int threads = 1; threads <= 2; threads++) {
        double speed = threads == 1 ? 100 : 160;
        samples.addPaired(
            "a",
            threads,
            Arrays.stream(machine)
                .map(state -> speed * state * random.nextGaussian(1, 0.02))
                .toArray());
      }
      shares.add(
          Analysis.of(samples.on("here"))
              .scenarios()
              .getFirst()
              .series()
              .getFirst()
              .fits()
              .getFirst()
              .sigma());
    }

    assertThat(share(shares, sigma -> sigma.low() <= 0.25 && 0.25 <= sigma.high()))
        .isBetween(0.9, 0.99);
  }
}
