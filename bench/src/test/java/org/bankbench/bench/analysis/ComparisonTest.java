package org.bankbench.bench.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.bankbench.bench.analysis.Comparison.ChangeVerdict;
import org.bankbench.bench.config.Plans;
import org.bankbench.bench.plan.Plan;
import org.bankbench.bench.results.Dataset;
import org.bankbench.bench.results.Disturber;
import org.bankbench.bench.results.Jvm;
import org.bankbench.bench.results.Machine;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.results.Samples;
import org.bankbench.bench.results.Setup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
  private final Dataset before = new Samples(2).add("a", 1, 99.9, 100, 100.1).on("here");

  @ParameterizedTest
  @CsvSource({
    "79 80 81, REGRESSION, true",
    "96.9 97 97.1, WITHIN_THRESHOLD, false",
    "50 80 110, WITHIN_NOISE, false",
    "10 100 190, WITHIN_NOISE, false",
    "50, NO_INTERVAL, false",
    "99, NO_INTERVAL, false",
    "0 0 0, REGRESSION, true",
    "119 120 121, IMPROVEMENT, false"
  })
  void aRegressionMustPassBothThresholdAndNoise(
      String forks, ChangeVerdict verdict, boolean fails) {
    double[] scores =
        Arrays.stream(forks.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();

    Comparison comparison = Comparison.of(before, new Samples(2).add("a", 1, scores).on("here"), 5);

    assertThat(comparison.changes().getFirst().verdict()).isEqualTo(verdict);
    assertThat(comparison.foundRegression()).isEqualTo(fails);
  }

  @Test
  void aBankThatNowFailsIsARegression() {
    assertThat(
            Comparison.of(
                    before, new Samples(2).add("a", 1, PointStatus.INVALID, Map.of()).on("here"), 5)
                .foundRegression())
        .isTrue();
  }

  @Test
  void nothingRestsOnADisturbedPointInEitherRun() {
    Dataset disturbed = new Samples(2).addDisturbed("a", 1, Disturber.HOST, 49, 50, 51).on("here");

    for (Comparison comparison :
        List.of(Comparison.of(before, disturbed, 5), Comparison.of(disturbed, before, 5))) {
      assertThat(comparison.changes().getFirst().verdict()).isEqualTo(ChangeVerdict.DISTURBED);
      assertThat(comparison.foundRegression()).isFalse();
      assertThat(comparison.warnings()).singleElement().asString().contains("lacked their CPUs");
    }
  }

  @Test
  void unitsThatCannotBeConvertedDoNotPass() {
    Setup bytes = new Setup("banks", "transfer", "MB/s", 2, 0.1, false, null);
    assertThatThrownBy(() -> Comparison.of(before, new Samples(bytes).add("a", 1, 1).on("here"), 5))
        .hasMessageContaining("'ops/s' and the other in 'MB/s'");
  }

  @Test
  void warnsOfOtherWorkUnderTheSameTitle() {
    assertThat(Comparison.of(nightly("4"), nightly("4"), 5).warnings()).isEmpty();
    assertThat(Comparison.of(nightly("4"), nightly("1024"), 5).warnings())
        .containsExactly("the work, threading, profilers or JVM flags differ in nightly");
  }

  @Test
  void warnsOfAnotherMachine() {
    assertThat(Comparison.of(before, new Samples(2).add("a", 1, 99, 101).on("there"), 5).warnings())
        .containsExactly("Machine differs: here, then there");
  }

  @Test
  void warnsOfOtherJvmFlags() {
    assertThat(Comparison.of(withFlags("-Xmx1g"), withFlags("-Xint"), 5).warnings())
        .containsExactly("JVM flags differs: -Xmx1g, then -Xint");
  }

  @Test
  void filesWithNothingInCommonDoNotPass() {
    assertThatThrownBy(() -> Comparison.of(before, new Samples(2).add("b", 1, 1).on("here"), 5))
        .hasMessageContaining("share no point");
  }

  private Dataset withFlags(String flags) {
    return new Dataset(
        "run", Map.of(Dataset.JVM_FLAGS, flags), List.of(), before.observations(), null);
  }

  private Dataset nightly(String accounts) {
    Plan plan = Plans.banks("title", "nightly", "accounts", accounts);
    Results run = Results.start("", Machine.current(), Jvm.current(List.of(), List.of()), plan);
    return new Dataset("run", Map.of(), List.of(), before.observations(), run);
  }
}
