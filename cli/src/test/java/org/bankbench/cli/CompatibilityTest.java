package org.bankbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bankbench.bench.plan.ConfigFile;
import org.bankbench.bench.plan.Host;
import org.bankbench.bench.plan.Plan;
import org.bankbench.bench.plan.Planner;
import org.bankbench.bench.results.RunFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code version-1} holds a configuration and what running it wrote. Never edit those files. */
class CompatibilityTest {
  private static final Path STORED = Path.of("src/test/resources/version-1");
  static final Path RESULTS = STORED.resolve("results.json");

  @TempDir Path folder;

  @Test
  void theConfigurationStillMeansTheSamePlan() {
    Plan plan =
        new Planner(new Host(2, 1L << 33), _ -> "")
            .plan(ConfigFile.read(STORED.resolve("config.json")));

    assertThat(plan).isEqualTo(RunFolder.load(STORED).plan());
  }

  @ParameterizedTest
  @ValueSource(strings = {"results.csv", "fits.csv"})
  void theResultsStillGiveEveryCellThatTheyGave(String file) throws IOException {
    assertThat(Cli.run("report", RESULTS, "--out", folder).exitCode()).isZero();

    List<Map<String, String>> then = Cli.rows(STORED.resolve(file));
    assertThat(Cli.rows(folder.resolve(file)))
        .isNotEmpty()
        .zipSatisfy(then, (now, old) -> assertThat(now).containsAllEntriesOf(old));
  }
}
