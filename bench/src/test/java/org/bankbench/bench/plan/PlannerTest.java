package org.bankbench.bench.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bankbench.toolkit.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
  @Test
  void theDefaultHasLowAndHighContention() {
    assertThat(Plans.banks().points())
        .extracting(Point::scenario)
        .containsOnly("transfer, 1024 accounts", "transfer, 4 accounts");
  }

  @ParameterizedTest
  @CsvSource({"1, '[1]'", "2, '[1, 2]'", "6, '[1, 2, 3, 5, 6]'", "128, '[1, 32, 64, 96, 128]'"})
  void threadCountsFollowTheUsableCpus(int cpus, String counts) {
    assertThat(new Defaults(Settings.NONE, new Host(cpus, 1L << 33)).threads()).hasToString(counts);
  }

  @Test
  void aFlagOverridesAllThatItDecides() {
    Request file = Plans.request(Suite.BROADCAST, "forks", "2", "receivers", "10");
    Settings flags =
        Plans.request(Suite.BROADCAST, "preset", "thorough", "threads", "7").settings();
    assertThat(Plans.of(List.of(file.overriddenBy(flags))).points())
        .extracting(point -> point.effort().forks() + " forks, " + point.threads())
        .containsOnly("10 forks, 7");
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
        UserFile.of(Files.writeString(folder.resolve("A.java"), "class A { Helper h; }"));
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
    assertThatThrownBy(() -> Plans.planner().requireFeasible(Plans.banks("accounts", "50000000")))
        .hasMessageContaining("choose a smaller size");
    assertThatThrownBy(
            () ->
                Plans.planner()
                    .requireFeasible(
                        Plans.locks("workload", "matrix", "inside", "5000", "actions", "50000")))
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
}
