package org.bankbench.bench.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bankbench.bench.analysis.Comparison.ChangeVerdict;
import org.bankbench.bench.results.Dataset;
import org.bankbench.bench.results.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Simulates runs of the default run's size whose truth is known, and counts how often a verdict is
 * wrong and how often a real difference is found. It prints the figures that the manual gives.
 */
class ErrorRatesTest {
  private static final int RUNS = 1_000;
  private static final int POINTS = 69;
  private static final int SUBJECTS = 11;
  private static final int FORKS = 7;
  private static final double NOISE = 0.1;

  /** The level, and two standard errors of so many runs. */
  private static final double AT_MOST = 0.05 + 2 * Math.sqrt(0.05 * 0.95 / RUNS);

  private final SplittableRandom random = new SplittableRandom(1);

  @ParameterizedTest
  @ValueSource(ints = {3, FORKS})
  void comparingUnchangedPointsRarelyFindsAnything(int forks) {
    double wrong =
        rate(
            "compare, unchanged, " + forks + " forks: any finding",
            () -> verdicts(1, forks).stream().anyMatch(ErrorRatesTest::isFinding));

    assertThat(wrong).isLessThan(AT_MOST);
  }

  @Test
  void judgingEachPointAloneWouldUsuallyFindARegression() {
    double wrong =
        rate(
            "compare, unchanged, each interval alone: a regression",
            () -> compare(1, FORKS).changes().stream().anyMatch(it -> it.ratio().high() < 1));

    assertThat(wrong).isGreaterThan(0.7);
  }

  @ParameterizedTest
  @CsvSource({"0.8, 7, 0.35", "0.7, 7, 0.9", "0.8, 20, 0.99"})
  void oneRealRegressionAmongThemIsStillFound(double speed, int forks, double least) {
    double found =
        rate(
            "compare, one point at " + speed + ", " + forks + " forks: found",
            () -> verdicts(speed, forks).getFirst() == ChangeVerdict.REGRESSION);

    assertThat(found).isGreaterThan(least);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 6, SUBJECTS})
  void theHighestOfEqualSubjectsRarelyBeatsAnyOfThem(int equal) {
    double wrong =
        rate(
            "ranking, " + equal + " equal at the top: one is called beaten",
            () ->
                ranking(tiedAtTheTop(equal)).leaders().stream().filter(it -> truth(it) == 1).count()
                    < equal);

    assertThat(wrong).isLessThan(AT_MOST);
  }

  @Test
  void equalSubjectsRarelyGetAnyVerdictOfFasterOrSlower() {
    double wrong =
        rate(
            "ranking, all equal: any pair is faster or slower",
            () -> ranking(tiedAtTheTop(SUBJECTS)).pairs().stream().anyMatch(ErrorRatesTest::isWin));

    assertThat(wrong).isLessThan(AT_MOST);
  }

  @Test
  void whereSomeDifferFewOfThePairsVerdictsAreFalse() {
    List<Pair> wins = new ArrayList<>();
    rate(
        "ranking, 6 equal at the top: any pair of them is faster or slower",
        () -> {
          List<Pair> found =
              ranking(tiedAtTheTop(6)).pairs().stream().filter(ErrorRatesTest::isWin).toList();
          wins.addAll(found);
          return found.stream().anyMatch(ErrorRatesTest::isFalse);
        });

    double wrong = (double) wins.stream().filter(ErrorRatesTest::isFalse).count() / wins.size();
    print("ranking, 6 equal at the top: false among the verdicts", wrong);
    assertThat(wrong).isLessThan(0.05);
  }

  @ParameterizedTest
  @CsvSource({"1.2, 0.25", "1.3, 0.7", "1.5, 0.99"})
  void aRealWinnerOverTenEqualRivalsIsStillNamed(double lead, double least) {
    double[] speeds = tiedAtTheTop(SUBJECTS);
    speeds[0] = lead;

    double found =
        rate(
            "ranking, one at " + lead + ": named alone",
            () -> ranking(speeds).leaders().stream().allMatch(it -> truth(it) == lead));

    assertThat(found).isGreaterThan(least);
  }

  /** Each of the others has 80% of the speed of the one before it. */
  private static double[] tiedAtTheTop(int equal) {
    return IntStream.range(0, SUBJECTS)
        .mapToDouble(index -> Math.pow(0.8, Math.max(0, index + 1 - equal)))
        .toArray();
  }

  /** The machine drifts between generations. A subject's name ends in its true speed. */
  private Ranking ranking(double[] speeds) {
    double[] machine = random.doubles(FORKS, 0.75, 1.25).toArray();
    Samples samples = new Samples(2);
    for (int index = 0; index < speeds.length; index++) {
      double speed = speeds[index];
      samples.addPaired(
          index + "@" + speed, 2, Arrays.stream(machine).map(it -> noisy(it * speed)).toArray());
    }
    return Analysis.rough(samples.on("here")).scenarios().getFirst().rankings().getFirst();
  }

  private static double truth(Score score) {
    return Double.parseDouble(score.subject().substring(score.subject().indexOf('@') + 1));
  }

  private List<ChangeVerdict> verdicts(double firstSpeed, int forks) {
    return compare(firstSpeed, forks).changes().stream().map(Comparison.Change::verdict).toList();
  }

  private Comparison compare(double firstSpeed, int forks) {
    return Comparison.of(run(1, forks), run(firstSpeed, forks), 5);
  }

  private Dataset run(double firstSpeed, int forks) {
    Samples samples = new Samples(2);
    for (int point = 0; point < POINTS; point++) {
      double speed = point == 0 ? firstSpeed : 1;
      samples.add("s" + point, 1, DoubleStream.generate(() -> noisy(speed)).limit(forks).toArray());
    }
    return samples.on("here");
  }

  private double noisy(double speed) {
    return speed * Math.exp(random.nextGaussian(0, NOISE));
  }

  private static boolean isFinding(ChangeVerdict verdict) {
    return verdict == ChangeVerdict.REGRESSION || verdict == ChangeVerdict.IMPROVEMENT;
  }

  private static boolean isWin(Pair pair) {
    return pair.verdict() == Pair.Verdict.FASTER || pair.verdict() == Pair.Verdict.SLOWER;
  }

  private static boolean isFalse(Pair win) {
    return (truth(win.subject()) - truth(win.other())) * (win.ratio().value() - 1) <= 0;
  }

  private static double rate(String what, BooleanSupplier happens) {
    double rate =
        (double) IntStream.range(0, RUNS).filter(_ -> happens.getAsBoolean()).count() / RUNS;
    print(what, rate);
    return rate;
  }

  private static void print(String what, double rate) {
    System.out.printf(Locale.ROOT, "%5.1f%%  %s%n", 100 * rate, what);
  }
}
