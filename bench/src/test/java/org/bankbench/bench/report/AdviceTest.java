package org.bankbench.bench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.bankbench.bench.analysis.Analysis;
import org.bankbench.bench.analysis.Pair;
import org.bankbench.bench.analysis.Ranking;
import org.bankbench.bench.report.render.Page;
import org.bankbench.bench.results.Dataset;
import org.bankbench.bench.results.Observation;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.Samples;
import org.bankbench.bench.results.Setup;
import org.bankbench.bench.results.Turn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AdviceTest {
  private final Samples rivals = new Samples(2).addPaired("coarse", 2, 10, 50, 20, 30);

  @Test
  void saysWhatToUseByHowMuchAndHowSurely() {
    assertThat(advice(rivals.addPaired("fine", 2, 19, 105, 40, 60)))
        .containsExactly(
            "For transfer, at 2 threads, use fine: 2.04x as fast as the next best, coarse (95%"
                + " interval 1.92x to 2.16x).");
  }

  @Test
  void tellsSubjectsThatAreTheSameFromThoseTooNoisyToTell() {
    assertThat(advice(rivals.addPaired("copy", 2, 10.1, 49.9, 19.9, 30)).getFirst())
        .contains("use coarse or copy (the same, within 5%)");
    assertThat(advice(rivals.addPaired("wild", 2, 30, 15, 40, 10)).getFirst())
        .contains("too noisy to tell apart");
  }

  @ParameterizedTest
  @EnumSource(names = {"INVALID", "TIMEOUT"})
  void neverAdvisesASubjectThatFailedElsewhere(PointStatus failure) {
    rivals
        .addPaired("slow", 2, 1, 5, 2, 3)
        .addPaired("racy", 2, 90, 450, 180, 270)
        .add("racy", 4, failure, Map.of());

    assertThat(advice(rivals))
        .singleElement()
        .asString()
        .contains("use coarse")
        .doesNotContain("racy");
  }

  @Test
  void doesNotAdviseASlowSubjectForBeingNoisy() {
    rivals.addPaired("fine", 2, 11, 55, 22, 33).addPaired("wild", 2, 14, 5, 25, 4);

    assertThat(advice(rivals).getFirst())
        .contains("use fine: 1.10x")
        .endsWith("wild is too noisy to rank.");
  }

  @Test
  void aSubjectThatFinishedNothingInAGenerationIsNotJudgedByTheOthersAlone() {
    Dataset starved = rivals.addPaired("starved", 2, 20, 0, 0, 0).on("here");

    assertThat(
            Analysis.of(starved)
                .scenarios()
                .getFirst()
                .pairs()
                .findFirst()
                .orElseThrow()
                .ratio()
                .value())
        .isEqualTo(5.5);
    assertThat(advice(new Samples(2).addPaired("a", 2, 1, 2).addPaired("b", 2, 0, 0)))
        .containsExactly("For transfer, at 2 threads, use a: b finished nothing.");
  }

  @Test
  void aSubjectThatNeverFinishedAnythingIsSurelySlower() {
    Analysis analysis = Analysis.of(rivals.addPaired("stuck", 2, 0, 0, 0, 0).on("here"));

    assertThat(analysis.scenarios().getFirst().pairs().map(Pair::verdict))
        .containsExactly(Pair.Verdict.FASTER);
    assertThat(new Report(List.of(analysis)).findings())
        .contains("coarse is fastest")
        .doesNotContain("unbounded to");
  }

  @Test
  void manyScenariosStillTakeThreeSentences() {
    List<Observation> all = new ArrayList<>();
    for (String winner : List.of("a", "b", "a", "c", "d", "a", "")) {
      Samples one =
          new Samples(new Setup("banks", "work " + all.size(), "ops/s", 2, 0, false, null))
              .addPaired("coarse", 2, 10, 20, 30);
      one =
          winner.isEmpty()
              ? one.addPaired("wild", 2, 30, 5, 40)
              : one.addPaired(winner, 2, 20, 41, 59);
      all.addAll(one.on("here").observations());
    }

    assertThat(
            Page.of(List.of(Analysis.of(new Dataset("here", Map.of(), List.of(), all, null))))
                .advice())
        .satisfiesExactly(
            first -> assertThat(first).contains("work 0, and 2 more scenarios, use a"),
            second -> assertThat(second).contains("use b"),
            rest ->
                assertThat(rest)
                    .contains(
                        "Of the 7 scenarios, others win 2 and there is no clear winner in 1"));
  }

  @Test
  void saysSoWhenTheMachinesStateDecidesTheWinner() {
    Samples reversed =
        new Samples(2)
            .addTurns("fine", 2, twoStates(90, 20))
            .addTurns("coarse", 2, twoStates(45, 40));
    Samples steady =
        new Samples(2)
            .addTurns("fine", 2, twoStates(90, 35))
            .addTurns("coarse", 2, twoStates(45, 30));

    assertThat(advice(reversed).getFirst())
        .contains("use fine if your CPUs pass a cache line in under 110 ns, and otherwise coarse");
    assertThat(new Report(List.of(Analysis.of(reversed.on("here")))).findings())
        .contains("the winner depends on the machine's state");
    Samples levelWhenSlow =
        new Samples(2)
            .addTurns("fine", 2, twoStates(90, 39.9))
            .addTurns("coarse", 2, twoStates(45, 40));
    assertThat(advice(levelWhenSlow).getFirst()).contains("use fine:");
    assertThat(advice(steady).getFirst()).contains("use fine:");
  }

  private static List<List<Turn>> twoStates(double whenQuick, double whenSlow) {
    var random = new SplittableRandom((long) whenQuick);
    return Stream.generate(
            () ->
                List.of(
                    new Turn(whenQuick * random.nextDouble(0.95, 1.05), 50),
                    new Turn(whenSlow * random.nextDouble(0.95, 1.05), 240)))
        .limit(6)
        .toList();
  }

  private static List<String> advice(Samples samples) {
    return Page.of(List.of(Analysis.of(samples.on("here")))).advice();
  }

  @Test
  void theTerminalTellsHowALoneSubjectScales() {
    Dataset alone = new Samples(2).add("mine", 1, 100).add("mine", 2, 160).on("here");

    assertThat(new Report(List.of(Analysis.of(alone))).findings())
        .contains("does 1.60x", "25.0%")
        .doesNotContain("cap", "4.00x");
  }

  @Test
  void theSubjectThatStandsFirstIsNeverTheSlower() {
    // Far ahead while the machine is quick, and a little behind in every other generation.
    Samples samples =
        new Samples(2)
            .addPaired("a", 2, 200, 8, 8, 8, 8, 8)
            .addPaired("b", 2, 150, 10, 10, 10, 10, 10);

    Ranking ranking = Analysis.of(samples.on("here")).scenarios().getFirst().rankings().getFirst();

    assertThat(ranking.ranked().getFirst().subject()).isEqualTo("a");
    assertThat(ranking.pairs().getFirst().ratio().value()).isCloseTo(1.2, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "10.2, 51.1, 20.4, 30.6, '(the same, within 5%)'",
    "10.4, 52.6, 20.7, 31.2, (less than 5% apart)"
  })
  void aSureButTinyLeadNamesNoWinner(double a, double b, double c, double d, String words) {
    assertThat(advice(rivals.addPaired("fine", 2, a, b, c, d)).getFirst())
        .contains("use fine or coarse " + words);
  }

  @Test
  void tooFewCoresAndNoGainFromThreadsAreSaidBesideTheAdvice() {
    Samples samples =
        new Samples(2)
            .addPaired("a", 1, 100, 101, 99)
            .addPaired("a", 32, 50, 51, 49)
            .addPaired("b", 32, 10, 10, 10);

    assertThat(advice(samples).getFirst())
        .contains(
            "at 32 threads on only 2 cores, use a",
            "a gains nothing from more threads: it does 0.50x");
  }
}
