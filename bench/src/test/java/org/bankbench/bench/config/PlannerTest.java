package org.bankbench.bench.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bankbench.bench.machine.Host;
import org.bankbench.bench.measure.PlanSummary;
import org.bankbench.bench.measure.Preflight;
import org.bankbench.bench.plan.Effort;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Suite;
import org.bankbench.bench.plan.UserFile;
import org.bankbench.bench.suites.locks.LockWorkload;
import org.bankbench.toolkit.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
  @Test
  void theDefaultHasLowAndHighContentionAndWorkThatScales() {
    assertThat(Plans.banks().points())
        .extracting(Point::scenario)
        .containsOnly(
            "transfer, 1024 accounts",
            "transfer, 4 accounts",
            "transfer, 1024 accounts, local work 200");
    assertThat(Plans.banks("local-work", "5").points())
        .extracting(Point::scenario)
        .containsOnly(
            "transfer, 1024 accounts, local work 5", "transfer, 4 accounts, local work 5");
  }

  @ParameterizedTest
  @CsvSource({
    "1, '[1]'",
    "2, '[1, 2]'",
    "6, '[1, 2, 3, 5, 6]'",
    "12, '[1, 2, 3, 4, 6, 8, 9, 12]'",
    "128, '[1, 2, 4, 8, 16, 32, 64, 96, 128]'"
  })
  void threadCountsFollowTheUsableCpus(int cpus, String counts) {
    assertThat(new Defaults(Settings.NONE, new Host(cpus, 1L << 33)).threads()).hasToString(counts);
  }

  @ParameterizedTest
  @CsvSource({"2, 64", "64, 128", "128, 256"})
  void locksGetMoreVirtualThreadsThanCarriers(int cpus, int most) {
    var plan = Plans.on(new Host(cpus, 1L << 36), List.of(Plans.request("locks")));

    assertThat(plan.points().getLast().threads()).isEqualTo(most);
  }

  @ParameterizedTest
  @CsvSource({"1s, is too small for that", "40s, may end that much early", "100m, on 8 CPUs."})
  void aTimeBudgetThatCannotBeKeptIsNamedBeforehand(String budget, String words) {
    var plan = Plans.banks("banks", "coarse,fine", "time-budget", budget);

    assertThat(PlanSummary.headline(plan, Plans.EIGHT_CPUS))
        .contains(words)
        .matches(line -> line.contains("budget") != budget.equals("100m"));
  }

  @Test
  void aFlagOverridesAllThatItDecides() {
    Request file = Plans.request("broadcast", "forks", "2", "receivers", "10");
    Settings flags = Plans.request("broadcast", "preset", "thorough", "threads", "7").settings();
    assertThat(Plans.of(List.of(file.overriddenBy(flags))).points())
        .extracting(point -> point.effort().forks() + " forks, " + point.threads())
        .containsOnly("20 forks, 7");
  }

  @Test
  void aTextIsSizedByItsWordsAndNotByItsLines(@TempDir Path folder) throws IOException {
    String text = Files.writeString(folder.resolve("a.txt"), "word ".repeat(95)).toString();
    assertThat(Plans.locks("text-file", text, "threads", "10").points())
        .extracting(point -> ((LockWorkload) point.workload()).actions())
        .containsOnly(10);
    assertThatThrownBy(() -> Plans.locks("text-file", text, "threads", "11"))
        .hasMessageContaining("95 words, too few for 11 threads");
    assertThatThrownBy(() -> Plans.locks("text-file", text, "actions", "5"))
        .hasMessageContaining("leave actions out");
  }

  @Test
  void aBankHasChangedOnceASourceThatItUsesHas(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("Helper.java"), "class Helper {}");
    UserFile bank =
        UserFile.of(Files.writeString(folder.resolve("A.java"), "class A { Helper h; }"), null);
    Files.writeString(folder.resolve("Other.java"), "class Other {}");
    assertThat(bank.unchanged()).hasFileName("A.java");

    Files.writeString(folder.resolve("Helper.java"), "class Helper { int x; }");
    assertThatThrownBy(bank::unchanged).hasMessageContaining("has changed");
  }

  @Test
  void sequentialIsMeasuredOnOneThreadOnly() {
    assertThat(
            Plans.banks("banks", "sequential,coarse", "threads", "1,4", "accounts", "8").points())
        .extracting(point -> point.subject().name() + point.threads())
        .containsExactly("sequential1", "coarse1", "coarse4");
  }

  @Test
  void hardwareAttemptsMultiplyOnlyTheHardwareBanks() {
    assertThat(Plans.banks("banks", "coarse,htm", "hardware-attempts", "0,3").points())
        .extracting(point -> point.subject().name())
        .containsOnly("coarse", "htm@0", "htm@3");
  }

  @Test
  void aSimulationSaysSoEvenUnderTheUsersTitle() {
    assertThat(Plans.locks("inside", "5", "simulate-nodes", "4", "title", "mine").points())
        .extracting(Point::scenario)
        .containsOnly("mine, 4 simulated nodes");
  }

  @ParameterizedTest
  @CsvSource({
    "banks, corse, did you mean 'coarse'",
    "workload, tranfer, did you mean 'transfer'",
    "accounts, 99999999999, from 1 to 50000000",
    "accounts, 1, at least 2 accounts",
    "threads, 0, from 1 to",
    "threads, 1.5, a whole number",
    "threads, 5000, set thread-kind to virtual",
    "skew, NaN, a number from 0 to 3",
    "iteration-time, 500, with its unit",
    "mix, read=0, at least one weight",
    "mix, reed=1, did you mean 'read'",
    "bank-file, Missing.java, no such file"
  })
  void refusesABadSettingAndSaysWhatWouldDo(String name, String value, String mend) {
    assertThatThrownBy(() -> Plans.banks(name, value))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(mend);
  }

  @Test
  void refusesWhatTheMachineCannotHoldOrWouldNeverFinish() {
    assertThatThrownBy(
            () -> Preflight.requireFeasible(Plans.banks("accounts", "50000000"), Plans.EIGHT_CPUS))
        .hasMessageContaining("choose a smaller size");
    assertThatThrownBy(
            () ->
                Preflight.requireFeasible(
                    Plans.locks("workload", "matrix", "inside", "5000", "actions", "50000"),
                    Plans.EIGHT_CPUS))
        .hasMessageContaining("would take about");
  }

  @Test
  void refusesSettingsThatWouldBeIgnored() {
    assertThatThrownBy(() -> Plans.locks("workload", "text", "inside", "5"))
        .hasMessageContaining("does not apply to text");
    assertThatThrownBy(() -> Plans.banks("thread-kind", "platform", "carriers", "2"))
        .hasMessageContaining("no carriers");
    assertThatThrownBy(() -> Plans.banks("banks", "coarse", "hardware-attempts", "2"))
        .hasMessageContaining("needs an HTM bank");
  }

  @ParameterizedTest
  @CsvSource({"quick, 3, 4, 3, 125", "standard, 5, 4, 3, 400", "thorough, 10, 5, 5, 1000"})
  void aProfilerGetsIsolatedForksWithLongIterations(
      String preset, int forks, int warmups, int iterations, long millis) {
    assertThat(Plans.banks("profiler", "gc", "preset", preset).points().getFirst().effort())
        .extracting("isolated", "forks", "warmupIterations", "iterations", "iterationMillis")
        .containsExactly(true, forks, warmups, iterations, millis);
    assertThatThrownBy(() -> Plans.banks("profiler", "gc", "isolated", "false"))
        .hasMessageContaining("a fork to itself");
  }

  @Test
  void aForkWithFewPointsWarmsEachUpForLongerAndALargeBankTakesLongerTurns() {
    Effort shared = Plans.banks().points().getFirst().effort();
    Effort alone = Plans.banks("accounts", "8", "threads", "1").points().getFirst().effort();
    Effort large = Plans.banks("accounts", "1000000").points().getFirst().effort();

    assertThat(alone.warmupIterations()).isGreaterThan(shared.warmupIterations());
    assertThat(large.iterationMillis()).isGreaterThan(shared.iterationMillis());
  }

  @Test
  void aTimeBudgetBelongsToTheWholeRun() {
    assertThat(Plans.banks("time-budget", "1.5h").timeBudgetMillis()).isEqualTo(5_400_000);
    assertThatThrownBy(
            () ->
                Plans.of(
                    List.of(
                        Plans.request("banks", "time-budget", "1m"),
                        Plans.request("locks", "time-budget", "2m"))))
        .hasMessageContaining("a run has one time-budget");
  }

  @Test
  void everyDefaultIsAValidValueAndStandsInTheHelp() {
    for (SuitePlanner suite : Suite.all(SuitePlanner.class)) {
      for (Setting<?> setting : suite.settings()) {
        assertThat(setting.defaultValues()).hasSameSizeAs(setting.defaults());
        assertThat(setting.help()).isNotBlank().contains(String.join(",", setting.defaults()));
      }
    }
  }
}
