package org.bankbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bankbench.bench.config.ConfigFile;
import org.bankbench.bench.config.Planner;
import org.bankbench.bench.config.Request;
import org.bankbench.bench.config.Setting;
import org.bankbench.bench.config.Settings;
import org.bankbench.bench.machine.Host;
import org.bankbench.bench.plan.Plan;
import org.bankbench.bench.results.RunFolder;
import org.bankbench.check.model.Depth;
import org.bankbench.course.assignment.Assignment;
import org.bankbench.course.assignment.Criterion;
import org.bankbench.course.assignment.Rubric;
import org.bankbench.toolkit.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code version-1} holds a configuration, what running it wrote, and a rubric. {@code version-2}
 * holds those of the next release, and what its {@code check --json} printed. Never edit those
 * files.
 */
class CompatibilityTest {
  private static final Path STORED = Path.of("src/test/resources/version-1");
  static final Path RESULTS = STORED.resolve("results.json");

  private static final Path VERSION_2 = Path.of("src/test/resources/version-2");

  @TempDir Path folder;

  @Test
  void theConfigurationStillMeansTheSamePlan() {
    Plan plan = plan(ConfigFile.read(STORED.resolve("config.json")).requests());

    assertThat(plan).isEqualTo(RunFolder.load(STORED).plan());
  }

  /** Version 1 measured as {@code --isolated} does. */
  private static Plan plan(List<Request> requests) {
    Setting<?> isolated =
        requests.getFirst().suite().settings().stream()
            .filter(setting -> setting.name().equals("isolated"))
            .findFirst()
            .orElseThrow();
    Settings flags = Settings.NONE.with(isolated, List.of("true"));
    try (Workspace workspace = new Workspace()) {
      return new Planner(new Host(2, 1L << 33), workspace)
          .plan(requests.stream().map(request -> request.overriddenBy(flags)).toList());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"results.csv", "fits.csv"})
  void theResultsStillGiveEveryCellThatTheyGave(String file) throws IOException {
    assertThat(Cli.run("report", RESULTS, "--out", folder).exitCode()).isZero();

    List<Map<String, String>> then = Cli.rows(STORED.resolve(file));
    assertThat(Cli.rows(folder.resolve(file)))
        .isNotEmpty()
        .zipSatisfy(then, CompatibilityTest::hasTheCellsOf);
  }

  @Test
  void forksThatTookNoTurnsAreNotPaired() throws IOException {
    Cli.run("report", RESULTS, "--out", folder);

    assertThat(folder.resolve("report.md"))
        .content(StandardCharsets.UTF_8)
        .contains("unpaired statistics");
    assertThat(Cli.rows(folder.resolve("pairs.csv")).getFirst())
        .containsEntry("subject", "sequential")
        .containsEntry("other", "coarse")
        .containsEntry("ratio", "1.724945");
  }

  @Test
  void resultsOfVersion2OpenWhole() throws IOException {
    try (RunFolder copy = RunFolder.open(folder)) {
      copy.save(RunFolder.load(VERSION_2));
    }

    var json = new ObjectMapper();
    var then = (ObjectNode) json.readTree(VERSION_2.resolve(RunFolder.RESULTS_FILE).toFile());
    assertThat(then.remove("schemaVersion").asInt()).isEqualTo(2);
    holdsAllOf(json.readTree(folder.resolve(RunFolder.RESULTS_FILE).toFile()), then);
  }

  @Test
  void theConfigurationOfVersion2StillMeansTheSamePlan() {
    try (Workspace workspace = new Workspace()) {
      List<Request> requests = ConfigFile.read(VERSION_2.resolve("config.json")).requests();

      assertThat(new Planner(new Host(2, 1L << 33), workspace).plan(requests))
          .isEqualTo(RunFolder.load(VERSION_2).plan());
    }
  }

  @Test
  void resultsOfVersion2KeepTheirRowsAndColumnsAndAdmitThatNoCpuWasChecked() throws IOException {
    Cli.run("report", VERSION_2.resolve(RunFolder.RESULTS_FILE), "--out", folder);

    assertThat(Cli.rows(folder.resolve("results.csv")))
        .zipSatisfy(
            Cli.rows(VERSION_2.resolve("results.csv")),
            (now, then) -> {
              assertThat(now.keySet()).containsAll(then.keySet());
              for (String column : List.of("scenario", "subject", "threads", "status", "forks")) {
                assertThat(now).containsEntry(column, then.get(column));
              }
            });
    assertThat(folder.resolve("report.md"))
        .content(StandardCharsets.UTF_8)
        .contains("could not be made");
  }

  private static void holdsAllOf(JsonNode now, JsonNode then) {
    if (then.isObject()) {
      then.properties().forEach(field -> holdsAllOf(now.path(field.getKey()), field.getValue()));
    } else if (then.isArray()) {
      assertThat(now).zipSatisfy(then, CompatibilityTest::holdsAllOf);
    } else {
      assertThat(now.toString()).isEqualTo(then.toString());
    }
  }

  @Test
  void aCheckStillPrintsAllTheJsonThatItPrinted() throws IOException {
    Cli check =
        Cli.run(
            "check --json --layers contract --preset quick --lock-file ../examples/MyLock.java"
                + " --bank-file ../examples/broken/EarlyDebitBank.java");

    var json = new ObjectMapper();
    assertThat(check.exitCode()).isEqualTo(1);
    holdsAllOf(json.readTree(check.out()), json.readTree(VERSION_2.resolve("check.json").toFile()));
  }

  @ParameterizedTest
  @CsvSource({"version-1, fine", "version-2, htm"})
  void theRubricStillGivesTheSamePoints(String version, String assignment) {
    Rubric rubric = Rubric.read(STORED.resolveSibling(version).resolve(Rubric.FILE_NAME));

    assertThat(rubric.setting())
        .isEqualTo(new Rubric.ExamSetting(Assignment.named(assignment), Depth.QUICK, 1, 300));
    assertThat(rubric.speed()).isNull();
    assertThat(rubric.points())
        .contains(
            entry(Criterion.CONTRACT, 25),
            entry(Criterion.LINEARIZABILITY, 45),
            entry(Criterion.STRESS, 20),
            entry(Criterion.MEMORY_MODEL, 10));
    assertThat(rubric.maxPoints()).isEqualTo(100);
    assertThat(rubric.required()).containsExactly(Criterion.OWN_RULE);
  }

  /**
   * Two results were wrong and are corrected: no interval of a positive quantity starts at 0, and a
   * fit's interval is no longer just the range of its few forks.
   */
  private static void hasTheCellsOf(Map<String, String> now, Map<String, String> old) {
    old.forEach(
        (column, cell) -> {
          if (cell.equals("0") && List.of("ci_low", "round_cycles_low").contains(column)) {
            assertThat(Double.parseDouble(now.get(column))).isPositive();
          } else if (!cell.isEmpty() && column.matches("(lambda|sigma)_low")) {
            assertThat(Double.parseDouble(now.get(column)))
                .isBetween(0.0, Double.parseDouble(cell));
          } else if (!cell.isEmpty() && column.matches("(lambda|sigma)_high")) {
            assertThat(Double.parseDouble(now.get(column)))
                .isGreaterThanOrEqualTo(Double.parseDouble(cell));
          } else {
            assertThat(now).containsEntry(column, cell);
          }
        });
  }
}
