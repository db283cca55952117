package org.bankbench.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.bankbench.imports.model.Imported;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HyperfineTest extends ImportFixture {
  private static final String HEADER = "command,mean,stddev,median,user,system,min,max";

  @Test
  void eachCommandOfAScanIsACurveWhateverOtherNumbersItHas() {
    String csv =
        HEADER
            + ",parameter_jobs~zip -1 -p 1,8,,,,,,,1~xz -T1,4,,,,,,,1~zip -1 -p 2,4,,,,,,,2~xz -T2,2,,,,,,,2";

    assertThat(curves(read(csv))).isEqualTo("zip -1 -p 1:0.125 2:0.25; xz 1:0.25 2:0.5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hyperfine-2.json", "hyperfine-2.csv"})
  void version2IsRead(String name) {
    assertThat(curves(read(resource(name)))).isEqualTo("sleep 0.0* 1:74.5022 2:43.4735 4:23.3");
  }

  @Test
  void version2HasUnitsAndExitCodesOfItsOwn() {
    assertThat(curves(read("command,time_wall_clock_unit,time_wall_clock_mean~a,ms,250~b,s,2")))
        .isEqualTo("a 1:4; b 1:0.5");
    assertThat(
            curves(
                read(
                    resource("hyperfine-2.json").replaceFirst("exit_code\": 0", "exit_code\": 1"))))
        .isEqualTo("sleep 0.0* 2:43.4735 4:23.3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "repeat=run"})
  void aParameterThatCountsTheRunsGivesRepeats(String columns) {
    Imported scan = read(resource("hyperfine-run-parameter.json"), columns);

    assertThat(curves(scan)).isEqualTo("job -j * out* 1:0.122549 2:0.245098 4:0.490196");
    assertThat(scan.points().getLast().throughputs()).hasSize(3);
  }

  @Test
  void commandsThatDifferOnlyInAScannedNumberStayRivals() {
    String csv =
        HEADER
            + ",parameter_jobs~z -1 10,8,,,,,,,1~z -2 10,4,,,,,,,1~z -1 20,4,,,,,,,2~z -2 20,2,,,,,,,2";

    assertThat(curves(read(csv))).isEqualTo("z -1 *0 1:0.125 2:0.25; z -2 *0 1:0.25 2:0.5");
  }

  @Test
  void otherParametersAreTheScenario() {
    String csv = HEADER + ",parameter_size,parameter_threads~sort,1,,,,,,,10,2~sort,4,,,,,,,40,2";

    assertThat(curves(read(csv))).isEqualTo("[size=10] sort 2:1; [size=40] sort 2:0.25");
  }

  @Test
  void withNoScanTheCommandMayStateItsThreads() {
    assertThat(curves(read(HEADER + "~make -j1,8,,,,,,~make -j4,2,,,,,,~gzip -9,1,,,,,,")))
        .isEqualTo("make 1:0.125 4:0.5; gzip -9 1:1");
  }

  @Test
  void aVagueParameterIsAskedAbout() {
    String csv = HEADER + ",parameter_n~work 1,8,,,,,,,1~work 2,4,,,,,,,2";

    assertThatThrownBy(() -> read(csv))
        .hasMessageContainingAll("--columns threads=n ", "--columns scenario=n ");
    assertThat(curves(read(csv, "threads=n"))).isEqualTo("work 1:0.125 2:0.25");
    assertThat(curves(read(csv, "threads=parameter_n,throughput=mean")))
        .isEqualTo("work 1:0.125 2:0.25");
  }

  @Test
  void anOptionThatOnlyLooksLikeThreadsIsNotTakenForThem() {
    String scan = HEADER + ",parameter_limit~run -t 5,5,,,,,,,5~run -t 10,10,,,,,,,10";

    assertThat(curves(read(HEADER + "~run -t 30,1,,,,,,"))).isEqualTo("run -t 30 1:1");
    assertThatThrownBy(() -> read(scan)).hasMessageContaining("--columns threads=limit ");
    assertThat(curves(read(scan, "scenario=limit")))
        .isEqualTo("[limit=5] run -t 5 1:0.2; [limit=10] run -t 10 1:0.1");
  }

  @Test
  void aCommandThatFailedIsNotTheFastest() {
    Imported dataset =
        read(
            """
            {"results": [{"command": "good", "times": [1, 3], "exit_codes": [0, 0]},
                         {"command": "bad", "times": [0.1, 0.1], "exit_codes": [0, null]}]}
            """);

    assertThat(curves(dataset)).isEqualTo("good 1:0.5");
    assertThat(notes(dataset)).contains("('bad'): the command failed");
  }
}
