package org.bankbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.bankbench.bench.results.Fork;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.PointResult;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.results.RunFolder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run of about 20 MB, in heaps that can and cannot hold it. */
class LargeResultsTest {
  @TempDir static Path folder;

  @BeforeAll
  static void saveALargeRun() {
    Results run = RunFolder.load(CompatibilityTest.RESULTS.getParent());
    Map<Metric, Double> sample =
        Map.of(Metric.OPS_PER_SECOND, 1e7 / 3, Metric.OPERATIONS, 1e5, Metric.CPU_SHARE, 1.0);
    Fork fork = new Fork(List.of(), Collections.nCopies(100, sample), Map.of(), Map.of());
    List<Fork> forks = Collections.nCopies(1_600 / run.plan().points().size(), fork);
    try (RunFolder large = RunFolder.open(folder)) {
      large.save(
          run.with(
              run.plan().points().stream()
                  .map(point -> PointResult.of(point, PointStatus.OK, "", forks))
                  .toArray(PointResult[]::new)));
    }
  }

  @Test
  void aHeapOfAFewTimesTheFileIsEnough() throws Exception {
    assertThat(compareIn("-Xmx112m").waitFor()).isZero();
  }

  @Test
  void tooSmallAHeapGetsOneLineAndIsNoRegression() throws Exception {
    Process process = compareIn("-Xmx16m");

    assertThat(process.errorReader().lines())
        .singleElement()
        .asString()
        .contains("out of memory", "-Xmx");
    assertThat(process.waitFor()).isEqualTo(ExitCode.BAD_INPUT);
  }

  private static Process compareIn(String heap) throws IOException {
    ProcessBuilder command = Cli.process("compare", folder, folder);
    command.command().add(1, heap);
    return command.redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
  }
}
