package org.bankbench.imports;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeveralTablesTest extends ImportFixture {
  private static final String JMH = "Benchmark Mode Cnt Score Error Units~";

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          threads,tps~1,5~2,6~threads,tps~1,7~2,8 @ [table 1] throughput 1:5 2:6; [table 2] throughput 1:7 2:8
          threads,tps~1,5~threads,seconds~1,4 @ [table 1] throughput 1:5; [table 2] throughput 1:0.25
          threads,tps~1,5~~threads,seconds,speedup~1,4,1 @ [table 1] throughput 1:5; [table 2] throughput 1:0.25
          `## Small~|threads|tps|~|-|-|~|1|5|~|2|6|~## Large~|threads|tps|~|1|7|` @ [Small] throughput 1:5 2:6; [Large] throughput 1:7
          Run~threads,tps~1,5~2,6~Run~threads,tps~1,7 @ [Run] throughput 1:5 2:6; [table 2] throughput 1:7
          threads,tps~1,5~2,6~threads,tps~4,7~8,8 @ throughput 1:5 2:6 4:7 8:8
          threads,tps~count,ops/s~1,5 @ throughput 1:5
          threads,tps~1,5~threads,tps~1,7 @ throughput 1:6
          run,threads,tps~1,1,5~1,2,6~run,threads,tps~2,1,7~2,2,8 @ throughput 1:6 2:7
          threads,tps~1,5~2,6~~size,seconds~100,3 @ throughput 1:5 2:6
          threads,size~8,1000~~threads,tps~1,5~2,6 @ throughput 1:5 2:6
          """)
  void tablesAreScenariosUnlessTheyContinueEachOther(String lines, String curves) {
    assertThat(curves(read(lines))).isEqualTo(curves);
  }

  @Test
  void aTableThatIsLeftOutIsNamedWithItsQuestion() {
    String lines = "threads,tps~1,5~~threads,mean~1,4";

    assertThat(notes(read(lines))).contains("A table was left out", ":4:", "--columns time=mean");
    assertThat(curves(read(lines, "time=mean")))
        .isEqualTo("[table 1] throughput 1:5; [table 2] throughput 1:0.25");
  }

  @Test
  void theUserMaySayWhatTheTablesAre() {
    String lines = "threads,tps~1,5~2,6~threads,tps~1,7~2,8";

    assertThat(notes(read(lines))).contains("--columns subject=table", "--columns repeat=table");
    assertThat(curves(read(lines, "subject=table"))).isEqualTo("table 1 1:5 2:6; table 2 1:7 2:8");
    assertThat(curves(read(lines, "repeat=table"))).isEqualTo("throughput 1:6 2:7");
    assertThat(curves(read(resource("jmh-two-runs.txt"), "repeat=table")))
        .isEqualTo("spin 1:250000; queue 1:500000");
  }

  @Test
  void eachOfJmhsRunsIsAScenario() {
    assertThat(curves(read(resource("jmh-two-runs.txt"))))
        .isEqualTo(
            "[table=1] spin 1:200000; [table=1] queue 1:100000; [table=2] spin 1:300000; [table=2] queue 1:900000");
    assertThat(curves(read(JMH + "A.a thrpt 2 ops/s~" + JMH + "B.b thrpt 3 ops/s")))
        .isEqualTo("[table=1] a 1:2; [table=2] b 1:3");
  }

  @Test
  void jmhsRunsAtOtherThreadCountsAreOneCurve() {
    String log = "# Threads: %d threads~" + JMH + "A.a thrpt %d ops/s~";
    String first = log.formatted(1, 2) + log.formatted(2, 3);

    assertThat(curves(read(first))).isEqualTo("a 1:2 2:3");
    assertThat(curves(read(first + log.formatted(1, 4) + log.formatted(2, 5))))
        .isEqualTo("[table=1] a 1:2 2:3; [table=2] a 1:4 2:5");
  }

  @Test
  void joinedCsvFilesOfJmhMayHaveOtherParameters() {
    String header = "Benchmark,Mode,Threads,Score,Unit";

    assertThat(
            curves(
                read(header + "~a,thrpt,1,2,ops/s~" + header + ",Param: size~b,thrpt,1,3,ops/s,8")))
        .isEqualTo("[JMH] a 1:2; [size=8] b 1:3");
  }
}
