package org.bankbench.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.bankbench.imports.model.ImportOptions;
import org.bankbench.imports.model.Imported;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JmhImportTest extends ImportFixture {
  private static final String CSV_HEADER =
      "Benchmark,Mode,Threads,Samples,Score,Score Error (99.9%),Unit";

  @Test
  void eachForkIsOneRepeat() {
    Imported dataset = read(array(result("put", 4, "ops/ms", "[[1, 3], [4, 6]]", "")));

    assertThat(dataset.points().getFirst().throughputs()).containsExactly(2000.0, 5000.0);
  }

  @Test
  void theThroughputOfSeveralForksIsThatOfTheirMeanTime() {
    Imported dataset = read(array(result("put", 4, "ms/op", "[[600], [200]]", "")));

    assertThat(curves(dataset)).isEqualTo("put 4:10");
    assertThat(dataset.points().getFirst().throughputs()).hasSize(2);
    assertThat(notes(dataset))
        .contains("ms/op, so lower is better", "only if the threads are alike");
  }

  @Test
  void sampledTimesAreWeightedByTheirCounts() {
    String sampled =
        result("put", 4, "s/op", "[[[[1, 3], [5, 1]]]]", "").replace("rawData", "rawDataHistogram");

    assertThat(curves(read(array(sampled)))).isEqualTo("put 4:2");
  }

  @Test
  void anUnknownUnitIsNotTakenForThroughput() {
    assertThatThrownBy(() -> read(array(result("put", 1, "apples", "[[3]]", ""))))
        .hasMessageContaining("Result 1 ('a.B.put'): its unit 'apples'");
  }

  @Test
  void aMistypedParameterIsPointedOut() {
    assertThat(
            notes(
                read(
                    array(result("put", 1, "ops/s", "[[3]]", param("size", "8"))),
                    "subject=size,threads=wrokers")))
        .contains("'wrokers', which was not used")
        .doesNotContain("'size'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        [{"benchmark": "org.a.B.put", "mode": "avgt", "threads": 2, "params": {"kind": "a b", "size": "8"},
          "primaryMetric": {"scoreError": 31.599, "scoreUnit": "ms/op", "rawData": [[90, 100, 110]]}}]
        """,
        CSV_HEADER
            + ",Param: kind,Param: size,Param: other~org.a.B.put,avgt,2,3,100.000000,31.599000,ms/op,a b,8,",
        CSV_HEADER
            + ",Param: kind,Param: size~org.a.B.put,avgt,2,3,\"100,000000\",\"31,599000\",ms/op,a b,8",
        """
        # Threads: 2 threads, will synchronize iterations
        # Benchmark: org.a.B.put
        Iteration   1: 90,000 ms/op

        Benchmark            (kind)  (other)  (size)  Mode  Cnt    Score    Error   Units
        o.a.B.put               a b      N/A       8  avgt    3  100,000 ± 31,599   ms/op
        o.a.B.put:·gc.count     a b      N/A       8  avgt    3      ≈ 0           counts
        """,
        """
        [info] # Threads: 2 threads
        [info] Benchmark  (kind)  (size)  Mode  Cnt    Score    Error  Units
        [info] B.put         a b       8  avgt    3  100.000 ? 31.599  ms/op
        [success] Total time: 9 s
        """,
        """
        | Benchmark | (kind) | (size) | Mode | Threads | Cnt | Score | Error | Unit |
        |---|---|---|---|---|---|---|---|---|
        | `B.put` | a b | 8 | avgt | 2 | 3 | 100,00 | ± 31,599 | ms/op |
        """,
        """
        Benchmark  (kind)  (size)  Mode  Thr  Count  Sec     Mean  Mean error  Units
        o.a.B.put     a b       8  avgt    2      3    1  100.000      31.599  ms/op
        """
      })
  void everyFormatGivesTheSameResult(String text) {
    Imported dataset = read(text);

    assertThat(curves(dataset)).isEqualTo("put 2:20");
    assertThat(dataset.points().getFirst().scenario()).isEqualTo("kind=a b, size=8 (average time)");
    // t(0.9995, 2) = 31.599, so the standard error is 1 in 100.
    assertThat(error(dataset).relative()).isCloseTo(0.01, within(1e-6));
    assertThat(error(dataset).freedom()).isEqualTo(2);
  }

  @Test
  void aTableInMarkdownNeedsNoThreads() {
    Imported table =
        read("|Benchmark|Mode|Cnt|Score|Error|Units|~|-|-|~|B.a|thrpt|3|1,248.5 ±|2.5|ops/s|");

    assertThat(curves(table)).isEqualTo("a 1:1248.5");
    assertThat(notes(table)).contains("1 was assumed");
  }

  @Test
  void aScoreThatTheTableRoundsAwayIsLeftOut() {
    Imported dataset =
        read(
            "Benchmark Mode Cnt Score Error Units~B.a thrpt 5 ≈ 10⁻⁴ ops/ns~B.b thrpt 5 ≈ 0 ops/ns~B.c thrpt 7.5 ops/s");

    assertThat(curves(dataset)).isEqualTo("c 1:7.5");
    assertThat(notes(dataset)).contains("2 unusable rows", "1 was assumed");
  }

  @ParameterizedTest
  @CsvSource({
    "get_t1, get_t4, get",
    "get1, get4, get",
    "get_01_threads, get_04_threads, get",
    "getSingleThread, getFourThreads, get",
    "t1_get, t4_get, get",
    "get, getT4, get",
    "threads1, threads4, B",
    "sha1_1, sha1_4, sha1",
    "Threads1.get, Threads4.get, get"
  })
  void theThreadCountMayBeInTheName(String one, String four, String stem) {
    assertThat(
            curves(
                read(
                    array(
                        result(one, 1, "s/op", "[[1]]", ""),
                        result(four, 4, "s/op", "[[2]]", "")))))
        .isEqualTo(stem + " 1:1 4:2");
  }

  @ParameterizedTest
  @CsvSource({"sum2, sum4, sum2 1:1; sum4 1:0.5", "sum_2_threads, sum_4_threads, sum 2:1 4:0.5"})
  void againstJmhsOwnCountANameMustSayThreads(String two, String four, String curves) {
    assertThat(
            curves(
                read(
                    array(
                        result(two, 1, "s/op", "[[1]]", ""),
                        result(four, 1, "s/op", "[[2]]", "")))))
        .isEqualTo(curves);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,avgt,1,,1,,s/op,1~a,avgt,1,,0.5,,s/op,2 | | a 1:1 2:2",
        "a,avgt,1,,1,,s/op,1~a,avgt,1,,0.5,,s/op,2 | threads=Param: poolSize | a 1:1 2:2",
        "a,avgt,1,,1,,s/op,1~a,avgt,2,,1,,s/op,2 | | a 1:1 2:2",
        "a,thrpt,4,,5,,ops/s,1~a,thrpt,4,,6,,ops/s,2 | | [poolSize=1] a 4:5; [poolSize=2] a 4:6",
        "a,thrpt,1,,5,,ops/s,1~a,thrpt,1,,6,,ops/s,2 | scenario=poolSize | [poolSize=1] a 1:5; [poolSize=2] a 1:6",
        "a,thrpt,1,,5,,ops/s,2~serial,thrpt,1,,6,,ops/s, | | a 2:5; serial 1:6"
      })
  void aParameterIsTheThreadsUnlessJmhHasItsOwn(
      String rows, @Nullable String columns, String curves) {
    assertThat(curves(read(CSV_HEADER + ",Param: poolSize~" + rows, Objects.toString(columns, ""))))
        .isEqualTo(curves);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rw,avgt,4,,257.5,,ns/op~rw:read,avgt,4,,10,,ns/op~rw:write,avgt,4,,1000,,ns/op | rw 4:301000000",
        "rw,avgt,3,,4,,s/op~rw:a,avgt,3,,1,,s/op~rw:b,avgt,3,,1,,s/op~rw:c,avgt,3,,10,,s/op | rw:a 3:1; rw:b 3:1; rw:c 3:0.1",
        "rw,thrpt,4,,30,,ops/s~rw:read,thrpt,4,,29,,ops/s~rw:write,thrpt,4,,1,,ops/s | rw 4:30",
        "x,avgt,4,,1,,s/op~x:hits,avgt,4,,1.25,,s/op~x:misses,avgt,4,,5,,s/op | x 4:4",
        "x,sample,4,,2,,s/op~x:x·p0.00,sample,4,,1,,s/op~x:p1.00,sample,4,,9,,s/op | x 4:2"
      })
  void aGroupIsReadByItsOwnMethods(String rows, String curves) {
    assertThat(curves(read(CSV_HEADER + "~" + rows))).isEqualTo(curves);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Param: threads,Unit,Score,Threads,Mode,Benchmark,Checked~2.0,s/op,1,1,avgt,a,yes",
        "Benchmark,Threads,Score,Unit,Param: threads~a,1,1,s/op,2~a,1,,s/op,4"
      })
  void threadsDoNotCountTwiceInAnEditedCsv(String csv) {
    assertThat(curves(read(csv))).isEqualTo("a 2:1");
  }

  @Test
  void theLogSaysHowManyThreadsRanEachMethodOfAGroup() {
    // 2 / 118.769 + 1 / 1701.376 + 1 / 21578.609 in a nanosecond.
    assertThat(curves(read(resource("jmh-group-log.txt")))).isEqualTo("rw 4:17473500");
    assertThat(
            curves(
                read(
                    resource("jmh-group-log.txt")
                        .replace("4 threads (1 group;", "8 threads (2 groups;"))))
        .isEqualTo("rw 8:34947000");
  }

  @Test
  void eachCallOfABatchIsAnOperation() {
    String log =
        "# Warmup: 1 iterations, 1 s each, 7 calls per op~# Measurement: 3 iterations, 1 s each, 50 calls per op~"
            + "Benchmark Mode Cnt Score Error Units~B.a thrpt 2 ops/s";

    assertThat(curves(read(resource("jmh-batch-size.json"))))
        .isEqualTo("bigBatch 1:100000000; smallBatch 1:10000000");
    assertThat(curves(read(log))).isEqualTo("a 1:100");
    assertThat(notes(read(CSV_HEADER + "~a,ss,1,,1,,s/op"))).contains("batch size");
  }

  @Test
  void resultsOfOtherJvmsAreNamedByWhatDiffers() {
    String first =
        result("a", 1, "ops/s", "[[5]]", "\"vmVersion\": \"17\", \"jvmArgs\": [\"-Xmx1g\"],");

    assertThat(curves(read(array(first, first.replace("17", "21").replace("5", "7")))))
        .isEqualTo("a (17) 1:5; a (21) 1:7");
  }

  @Test
  void twoSummariesOfOnePointInACsvAreNotAveraged() {
    assertThat(curves(read(CSV_HEADER + "~a,thrpt,1,5,1000,1,ops/s~a,thrpt,1,5,70,1,ops/s")))
        .isEqualTo("[table=1] a 1:1000; [table=2] a 1:70");
  }

  @Test
  void filesOfOneSetUpJoin() {
    assertThat(
            joined(
                file("1.json", 1, "-javaagent:idea_rt.jar=5001"),
                file("2.json", 2, "-javaagent:idea_rt.jar=5002")))
        .containsExactly("a 1:1 2:2");
  }

  @Test
  void filesOfOtherFlagsOrOfOnePointStayApart() {
    assertThat(joined(file("1.json", 1, "-Xint"), file("2.json", 2, "-Xmx1g")))
        .containsExactly("a 1:1", "a 2:2");
    assertThat(joined(file("old.json", 1, ""), file("new.json", 1, "")))
        .containsExactly("a 1:1", "a 1:1");
  }

  @Test
  void eachFolderOfFilesIsACurve() {
    assertThat(
            joined(
                file("old/1.json", 1, ""),
                file("old/2.json", 2, ""),
                file("new/1.json", 1, ""),
                file("new/2.json", 2, "")))
        .containsExactly("a 1:1 2:2", "a 1:1 2:2");
  }

  @Test
  void bareTablesJoinByTheThreadsInTheirFilesNames() {
    String table = "Benchmark Mode Cnt Score Error Units~B.a avgt 5 1.0 ± 0.1 s/op";

    assertThat(joined(write("out-t1.txt", table), write("out-t4.txt", table)))
        .containsExactly("a 1:1 4:4");
  }

  @Test
  void aShortNameInTheTableIsTheFullNameInAnotherFile() {
    List<Path> files =
        List.of(
            write("old.txt", "Benchmark Mode Cnt Score Error Units~B.a thrpt 5 9.0 ± 0.1 ops/s"),
            file("new.json", 1, ""));

    assertThat(ImportFixture.readEach(files, ImportOptions.NONE))
        .map(ImportFixture::curves)
        .containsExactly("a 1:9", "a 1:1");
  }

  private static List<String> joined(Path... files) {
    return readAll(List.of(files), ImportOptions.NONE, true).stream()
        .map(ImportFixture::curves)
        .toList();
  }

  private Path file(String name, int threads, String flag) {
    return write(
        name,
        array(
            result(
                "a", threads, "ops/s", "[[" + threads + "]]", "\"jvmArgs\": [\"" + flag + "\"],")));
  }

  private static String param(String name, String value) {
    return "\"params\": {\"%s\": \"%s\"},".formatted(name, value);
  }

  private static String array(String... results) {
    return "[" + String.join(",", results) + "]";
  }

  private static String result(String method, int threads, String unit, String forks, String more) {
    return """
        {"benchmark": "a.B.%s", "mode": "%s", "threads": %d, %s
         "primaryMetric": {"scoreUnit": "%s", "rawData": %s}}
        """
        .formatted(method, unit.endsWith("/op") ? "avgt" : "thrpt", threads, more, unit, forks);
  }
}
