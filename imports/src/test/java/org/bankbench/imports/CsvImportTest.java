package org.bankbench.imports;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bankbench.imports.model.ImportOptions;
import org.bankbench.imports.model.Imported;
import org.bankbench.imports.model.Status;
import org.bankbench.toolkit.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvImportTest {
  private static final String CLEAN =
      """
      lock,threads,ops/ms
      замок,1,10.5
      замок,2,1900.25
      mcs,1,8
      """;

  @TempDir Path folder;

  @Test
  void guessesTheRolesAndKeepsTheUnit() throws IOException {
    List<Imported.Point> points = read(CLEAN);

    assertThat(describe(points))
        .containsExactly("замок 1 [10.5]", "замок 2 [1900.25]", "mcs 1 [8.0]");
    assertThat(points.getFirst().unit()).isEqualTo("ops/ms");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ms/op", "msPerOp", "ms-per-op", "ms.op", "ms op", "MSOP", "mS/op"})
  void aTimeIsKnownHoweverItsHeaderIsSpelt(String header) throws IOException {
    assertThat(describe(read("threads," + header + "\n4,500\n")))
        .containsExactly("throughput 4 [8.0]");
  }

  @ParameterizedTest
  @CsvSource({
    "opsPerMs, ops/ms",
    "kOpsPerSec, kops/s",
    "ops-s, ops/s",
    "ops, units",
    "operations, units"
  })
  void aSpeedIsKnownHoweverItsHeaderIsSpelt(String header, String unit) throws IOException {
    assertThat(read("threads," + header + "\n4,500\n").getFirst().unit()).isEqualTo(unit);
  }

  @Test
  void aUnitThatIsNoRateKeepsItsName() throws IOException {
    assertThat(read("threads,score,unit\n1,9,MB/s\n").getFirst().unit()).isEqualTo("MB/s");
  }

  @Test
  void theFiguresOfJmhsProfilersAreNoSubjects() throws IOException {
    String csv =
        """
        Benchmark,Mode,Threads,Score,Unit
        put,thrpt,1,5,ops/s
        put:gc.alloc.rate,thrpt,1,900,MB/sec
        put:gc.count,thrpt,1,0,counts
        """;
    assertThat(describe(read(csv))).containsExactly("put 1 [5.0]");
  }

  @Test
  void howAFileWasSavedDoesNotChangeItsNumbers() throws IOException {
    List<Imported.Point> clean = read(CLEAN);
    String european = CLEAN.replace(',', ';').replace('.', ',');
    for (byte[] variant :
        List.of(
            european.getBytes(UTF_8),
            european.replace("1900", "1.900").getBytes(UTF_8),
            european.replace("1900", "1\u00A0900").getBytes(Charset.forName("windows-1251")),
            CLEAN.replace("1900.25", "\"1,900.25\"").getBytes(UTF_8),
            ("\uFEFF" + CLEAN).getBytes(UTF_8),
            (CLEAN + "Total,4,1918.75").getBytes(UTF_8),
            CLEAN.replace(',', '\t').getBytes(UTF_16),
            ("Results, March\n\n" + CLEAN.replace("\n", "\r\n,,\r\n")).getBytes(UTF_8),
            CLEAN.replace("lock,threads,ops", "LOCK, Threads ,OPS").getBytes(UTF_8))) {
      assertThat(read(variant, ImportOptions.NONE)).isEqualTo(clean);
    }
  }

  @Test
  void oneBadByteDoesNotTurnUnicodeIntoACodePage() {
    byte[] bytes = CLEAN.getBytes(UTF_8);
    bytes[bytes.length - 6] = (byte) 0xE9;

    assertThatThrownBy(() -> read(bytes, ImportOptions.NONE))
        .hasMessageContaining(":4: a damaged character");
  }

  @Test
  void ourOwnStatusesAreHonoured() throws IOException {
    List<Imported.Point> points =
        read("threads,status,tps\n1,disturbed,5\n2,fallback-only,6\n4,timeout,\n");

    assertThat(points)
        .map(Imported.Point::status)
        .containsExactly(Status.DISTURBED, Status.FALLBACK_ONLY, Status.TIMEOUT);
    assertThat(describe(points))
        .containsExactly("throughput 1 [5.0]", "throughput 2 [6.0]", "throughput 4 []");
  }

  @Test
  void rowsOfOnePointAreItsRepeats() throws IOException {
    assertThat(describe(read("threads,fork,score\n1,1,5\n1,2,7\n")))
        .containsExactly("throughput 1 [5.0, 7.0]");
  }

  @Test
  void aTimeForEachOperationBecomesThroughput() throws IOException {
    assertThat(describe(read("threads,ms/op\n4,500\n"))).containsExactly("throughput 4 [8.0]");
  }

  @Test
  void namedColumnsOverrideGuesses() throws IOException {
    var options =
        new ImportOptions(
            ImportOptions.parseColumns("threads=w,throughput=Speed, real"), 0, null, null);

    assertThat(describe(read("w,score,\"Speed, real\"\n3,1,9\n".getBytes(UTF_8), options)))
        .containsExactly("throughput 3 [9.0]");
  }

  @Test
  void anAmbiguousMarkIsAskedFor() throws IOException {
    byte[] doubtful = "threads;score\n1;1.234\n".getBytes(UTF_8);

    assertThatThrownBy(() -> read(doubtful, ImportOptions.NONE))
        .hasMessageContaining(":2: '1.234'", "--decimal");
    assertThat(describe(read(doubtful, new ImportOptions(Map.of(), 0, ',', null))))
        .containsExactly("throughput 1 [1234.0]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,b~1,2 | --columns threads=a or --columns threads=b",
        "lock,tps~a,2 | add a column 'threads'",
        "threads,lock~1,a | no column is left for a rate",
        "threads,score,tps~1,2,3 | could each be throughput",
        "threads,score~1,fast | :2: 'fast' under 'score'",
        "threads,score~1,-3 | :2: '-3' under 'score'",
        "threads,score~1,3,5 | more cells than the header",
        "threads,score~1,\"3 | never closed",
        "threads,score | no rows",
        "lock,threads,score,unit~a,1,900,MB/s~b,1,2,GB/s | :3: 'GB/s' cannot be ranked beside"
            + " 'MB/s'",
        "run,threads,foo,score~1,1,8,3~2,1,9,4~3,2,8,5~4,2,9,6 | same point as line 2 but for"
            + " 'foo'",
        "just words | holds no table",
        "{\"a\": NaN} | is JSON, but holds no results"
      })
  void aFileThatCannotBeTrustedIsRefusedWithTheCause(String lines, String cause) {
    assertThatThrownBy(() -> read(lines.replace('~', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  static List<String> describe(List<Imported.Point> points) {
    return points.stream()
        .map(point -> point.subject() + " " + (int) point.threads() + " " + point.throughputs())
        .toList();
  }

  private List<Imported.Point> read(String text) throws IOException {
    return read(text.getBytes(UTF_8), ImportOptions.NONE);
  }

  private List<Imported.Point> read(byte[] bytes, ImportOptions options) throws IOException {
    return ImportFixture.readEach(List.of(Files.write(folder.resolve("data.csv"), bytes)), options)
        .getFirst()
        .points();
  }
}
