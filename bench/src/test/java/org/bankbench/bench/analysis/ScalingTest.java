package org.bankbench.bench.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.bankbench.bench.analysis.Fit.Law;
import org.bankbench.bench.results.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScalingTest {
  private static final int[] THREADS = {1, 2, 4, 8, 16, 32, 64};

  @Property(seed = "1", tries = 200)
  void recoversTheCoefficientsOfExactData(
      @ForAll @IntRange(min = -3, max = 9) int magnitude,
      @ForAll @IntRange(max = 600) int sigmaPerMille,
      @ForAll @IntRange(max = 5_000) int kappaPerMillion) {
    double lambda = Math.pow(10, magnitude);
    double sigma = sigmaPerMille / 1e3;
    double kappa = kappaPerMillion / 1e6;
    Samples samples = new Samples(64);
    for (int n : THREADS) {
      samples.add("a", n, lambda * n / (1 + sigma * (n - 1) + kappa * n * (n - 1)));
    }

    Fit fit = series(samples).fit(Law.USL).orElseThrow();

    assertThat(fit.lambda().value()).isCloseTo(lambda, withinPercentage(0.01));
    assertThat(fit.sigma().value()).isCloseTo(sigma, within(1e-5));
    assertThat(fit.kappa().value()).isCloseTo(kappa, within(1e-7));
    assertThat(fit.sigma().hasInterval()).isFalse();
  }

  @Test
  void bootstrapIntervalsUsuallyCoverTheTruth() {
    SplittableRandom random = new SplittableRandom(1);
    int covered = 0;
    for (int run = 0; run < 20; run++) {
      Samples samples = new Samples(64);
      for (int n : new int[] {1, 2, 4, 8}) {
        samples.add(
            "a",
            n,
            random
                .doubles(5)
                .map(_ -> n / (1 + 0.1 * (n - 1)) * random.nextGaussian(1, 0.03))
                .toArray());
      }
      Estimate sigma = series(samples).fit(Law.AMDAHL).orElseThrow().sigma();
      assertThat(sigma.high() - sigma.low()).isLessThan(0.06);
      covered += sigma.low() <= 0.1 && 0.1 <= sigma.high() ? 1 : 0;
    }

    assertThat(covered).isGreaterThanOrEqualTo(16);
  }

  @ParameterizedTest
  @CsvSource({"2.174, 0.4", "3.571, 0.2", "5.263, 0.1"})
  void twoPointsGiveTheTextbookSerialShareAndSaySo(double speedup, double serial) {
    Series series = series(new Samples(10).add("a", 1, 1).add("a", 10, speedup));

    Fit fit = series.fit(Law.AMDAHL).orElseThrow();
    assertThat(fit.sigma().value()).isCloseTo(serial, within(1e-3));
    assertThat(fit.speedupCeiling()).isCloseTo(1 / serial, withinPercentage(0.1));
    assertThat(fit.isTwoPointEstimate()).isTrue();
    assertThat(series.scores().getLast().karpFlatt()).isCloseTo(serial, within(1e-3));
  }

  @Test
  void oversubscribedPointsAreNotFittedAndFourAreTooFewForTheUsl() {
    Samples samples = new Samples(8);
    for (int n : THREADS) {
      samples.add("a", n, n <= 8 ? n : 0.1);
    }

    Series series = series(samples);

    assertThat(series.fits())
        .singleElement()
        .extracting(Fit::model, Fit::points, fit -> fit.sigma().value())
        .containsExactly(Law.AMDAHL, 4, 0.0);
  }

  @Test
  void aSlowDownGetsNoSerialShare() {
    Series series = series(new Samples(2).add("a", 1, 50, 51, 52).add("a", 2, 20, 21, 22));

    assertThat(series.slowsDown()).isTrue();
    assertThat(series.fits()).isEmpty();
    assertThat(series.scores().getLast().karpFlatt()).isNaN();
  }

  @ParameterizedTest
  @CsvSource({
    "100, 100, 100, true",
    "100, 99, 99.5, true",
    "97, 106, 98, true",
    "100, 104, 109, false",
    "100, 160, 100, false"
  })
  void aLevelCurveIsFullySerial(double one, double two, double four, boolean flat) {
    Series series = series(new Samples(4).add("a", 1, one).add("a", 2, two).add("a", 4, four));

    Fit fit = series.fit(Law.AMDAHL).orElseThrow();
    assertThat(fit.flat()).isEqualTo(flat);
    assertThat(fit.speedupCeiling() == 1).isEqualTo(flat);
  }

  @Test
  void aSlowDownWithinTheNoiseIsCalledThat() {
    Series series = series(new Samples(2).add("a", 1, 50, 51, 52).add("a", 2, 30, 45, 60));

    assertThat(series.slowsWithinNoise()).isTrue();
    assertThat(series.fits()).isEmpty();
  }

  @Test
  void twoPointsGiveOneSerialShareWithTheIntervalOfTheirSpeedUp() {
    Series series =
        series(
            new Samples(2).addPaired("a", 1, 100, 40, 90, 70).addPaired("a", 2, 150, 75, 140, 120));

    Score score = series.scores().getLast();
    Estimate sigma = series.fits().getFirst().sigma();
    assertThat(sigma.value()).isCloseTo(score.karpFlatt(), within(1e-6));
    assertThat(sigma.high()).isCloseTo(2 / score.speedup().low() - 1, within(1e-9));
  }

  @Test
  void aBoundThatStopsBothEndsGivesNoInterval() {
    Series series = series(new Samples(2).add("a", 1, 100, 100.1).add("a", 2, 230, 230.1));

    assertThat(series.fits().getFirst().sigma()).isEqualTo(Estimate.bare(0));
  }

  @Test
  void anIntervalIsStudentsAndOneForkHasNone() {
    Series series = series(new Samples(2).add("a", 1, 9, 10, 11).add("a", 2, 10));

    // t(0.975, 2) = 4.303, and the standard error is 1 / sqrt(3).
    assertThat(series.scores().getFirst().throughput().high()).isCloseTo(12.484, within(1e-3));
    assertThat(series.scores().getLast().throughput().hasInterval()).isFalse();
  }

  private static Series series(Samples samples) {
    return Analysis.of(samples.on("here")).scenarios().getFirst().series().getFirst();
  }
}
