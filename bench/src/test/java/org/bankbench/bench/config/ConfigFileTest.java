package org.bankbench.bench.config;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.bankbench.bench.plan.Plan;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Threading;
import org.bankbench.bench.plan.Threading.ThreadKind;
import org.bankbench.toolkit.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigFileTest {
  private static final String MIXED =
      """
      {
        "forks": 2,
        "threads": [1, 4],
        "experiments": [
          {"banks": ["coarse", "fine"], "accounts": 16, "iteration-time": "50ms"},
          {"locks": "mcs", "workload": "consume-cpu", "inside": 10, "forks": 4},
          {"banks": "htm", "skip": true}
        ]
      }
      """;

  private static final String THESIS =
      """
      {"benches": [
        {"name": "unheard-of", "payload": {"skip": true, "locks": [{"name": "NOT_OURS"}]}},
        {"name": "consumeCpu", "payload": {
          "actionsCount": 640, "beforeCpuTokens": 7, "inCpuTokens": 9, "yieldsBefore": 2,
          "yieldInCrit": true, "threads": [2, 8, 16], "threadsFrom": 8, "forks": 1, "title": "Mine",
          "warmupIterations": 4, "measurementIterations": 6, "skip": false,
          "locks": [{"name": "VNA"}, {"name": "UNFAIR_REENTRANT"}, {"name": "MCS", "skip": true}]}}
      ]}
      """;

  @TempDir Path folder;

  @Test
  void experimentsInheritWhatTheyDoNotSet() throws IOException {
    assertThat(plan(MIXED).points())
        .extracting(
            point -> point.subject().name() + " " + point.threads() + " x" + point.effort().forks())
        .containsExactly(
            "coarse 1 x2", "fine 1 x2", "coarse 4 x2", "fine 4 x2", "mcs 1 x4", "mcs 4 x4");
  }

  @Test
  void howAFileWasSavedDoesNotChangeItsPlan() throws IOException {
    Plan clean = plan(MIXED);
    for (byte[] variant :
        List.of(
            ("\uFEFF" + MIXED).getBytes(UTF_8),
            MIXED.getBytes(UTF_16),
            MIXED.getBytes(UTF_16LE),
            MIXED.replace("\n", "\r\n").getBytes(UTF_8),
            MIXED.replace("2,\n", "2, // why\n/* more */").getBytes(UTF_8),
            MIXED.replace("]", ",]").replace("}", ",}").getBytes(UTF_8),
            MIXED.replace("iteration-time", "iterationTime").getBytes(UTF_8),
            MIXED.toUpperCase(Locale.ROOT).replace("TRUE", "true").getBytes(UTF_8))) {
      assertThat(plan(variant)).isEqualTo(clean);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"forks\": 2 | \"froks\": 2 | config.json:2: unknown key 'froks'; did you mean 'forks'",
        "\"fine\" | \"fnie\" | config.json:5: banks: unknown bank 'fnie'; did you mean 'fine'",
        "\"inside\": 10 | \"inside\": {} | config.json:6: inside: has the wrong type",
        "\"inside\": 10 | \"inside\": \"many\" | config.json:6: inside: 'many' is not valid",
        "\"inside\": 10 | \"accounts\": 10 | config.json:6: unknown key 'accounts'",
        "\"forks\": 2 | \"forks\": 2, \"Forks\": 3 | config.json:2: 'Forks' is given twice",
        "\"forks\": 2 | \"schemaVersion\": 2 | newer bankbench",
        "[1, 4] | [1 4] | config.json:3: not valid JSON",
        "[1, 4] | [NaN] | config.json:3: not valid JSON (Non-standard token 'NaN'); mend"
      })
  void aMistakeGetsItsLineAndTheMend(String right, String wrong, String message) {
    assertThatThrownBy(() -> plan(MIXED.replace(right, wrong)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void doesNotGuessTheCodePageOfATitle() {
    byte[] legacy = "{\n\"title\": \"café\"}".getBytes(StandardCharsets.ISO_8859_1);

    assertThatThrownBy(() -> plan(legacy))
        .hasMessageEndingWith("config.json:2: not Unicode text; save the file as UTF-8");
  }

  @Test
  void refusesOversizedAndAbsurdlyNestedFiles() {
    assertThatThrownBy(() -> plan(" ".repeat(2 << 20))).hasMessageContaining("larger than 1 MB");
    assertThatThrownBy(() -> plan("[".repeat(100_000))).hasMessageContaining("nests over");
  }

  @Test
  void readsTheThesisFormat() throws IOException {
    List<Point> points = plan(THESIS).points();

    assertThat(points)
        .extracting(point -> point.subject().name() + " " + point.threads())
        .containsExactly("numa-mcs 8", "reentrant 8", "numa-mcs 16", "reentrant 16");
    Point point = points.getFirst();
    assertThat(point.scenario()).isEqualTo("Mine");
    assertThat(point.threading()).isEqualTo(new Threading(ThreadKind.VIRTUAL, 8, true));
    assertThat(point.workload())
        .extracting("inside", "outside", "yieldsBefore", "yieldInside", "actions")
        .containsExactly(9, 7, 2, true, 640);
    assertThat(point.effort())
        .extracting("forks", "warmupIterations", "iterations")
        .containsExactly(1, 4, 6);
  }

  @Test
  void anUnknownLockOfTheThesisIsLeftOutWithANoteAndTheRestRuns() throws IOException {
    String oneUnknown = THESIS.replace("VNA", "HSPIN_WITH_FAST");
    Configuration read = ConfigFile.read(Files.writeString(folder.resolve("a.json"), oneUnknown));

    assertThat(Plans.of(read.requests()).points())
        .extracting(point -> point.subject().name())
        .containsOnly("reentrant");
    assertThat(read.notes())
        .singleElement()
        .asString()
        .contains("a.json:7: left out", "HSPIN_WITH_FAST");
    assertThatThrownBy(() -> plan(oneUnknown.replace("UNFAIR_REENTRANT", "HSPIN")))
        .hasMessageContainingAll("nothing left to run", "unknown lock 'HSPIN_WITH_FAST'");
  }

  @Test
  void saysSoWhenEveryBenchIsSkipped() {
    assertThatThrownBy(() -> plan(THESIS.replace("false", "true")))
        .hasMessageContaining("all its benches are skipped");
  }

  private Plan plan(String text) throws IOException {
    return plan(text.getBytes(UTF_8));
  }

  private Plan plan(byte[] bytes) throws IOException {
    return Plans.of(ConfigFile.read(Files.write(folder.resolve("config.json"), bytes)).requests());
  }
}
