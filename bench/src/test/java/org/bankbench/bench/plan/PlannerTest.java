package org.bankbench.bench.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.bankbench.toolkit.BadInputException;
import org.junit.jupiter.api.Test;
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
