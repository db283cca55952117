package org.bankbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bankbench.cli.Cli.BRIEFLY;
import static org.bankbench.cli.Cli.ONE_POINT;

import java.io.IOException;
import java.nio.file.Path;
import org.bankbench.bench.results.RunFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole runs whose time limits and budgets decide the outcome. */
@Isolated // These tests need the CPUs, and count the children of this JVM.
class MeasureTimeLimitsTest {
  @TempDir Path folder;

  @Test
  void wrongHungAndExitingBanksGetNoScoreAndTheRunGoesOn() throws IOException {
    Path out = folder.resolve("out");
    Cli run =
        Cli.run(
            "run --banks coarse --timeout 6s" + ONE_POINT,
            "--bank-file",
            TransferBank.write(folder, "Leaking", "balances[from] -= amount;"),
            "--bank-file",
            TransferBank.write(folder, "Hanging", "while (amount > 0) Thread.onSpinWait();"),
            "--bank-file",
            TransferBank.write(folder, "Exiting", "System.exit(0);"),
            "--out",
            out);

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out()).contains("the bank lost");
    assertThat(Cli.rows(out.resolve("results.csv")))
        .extracting(
            row ->
                row.get("subject")
                    + " "
                    + row.get("status")
                    + " "
                    + !row.get("ops_per_second").isEmpty())
        .containsExactly(
            "coarse ok true",
            "user:Leaking invalid false",
            "user:Hanging timeout false",
            "user:Exiting invalid false");
    assertThat(ProcessHandle.current().descendants()).isEmpty();
  }

  @Test
  void aTimeBudgetAddsForksToAFinishedRun() {
    Cli.run("run --banks coarse" + ONE_POINT + " --out", folder);
    double once = RunFolder.load(folder).secondsSpent();

    Cli.run("run --resume --time-budget " + Math.round(3_000 * once) + "ms --out", folder);

    assertThat(RunFolder.load(folder).points().getFirst().forks()).hasSizeGreaterThan(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"coarse:posix-spin", "stm-scala"})
  void tenThousandVirtualThreadsStartAndStop(String bank) throws IOException {
    Cli.run(
        "run --accounts 64 --thread-kind virtual --threads 10000 --banks "
            + bank
            + BRIEFLY
            + " --timeout 1m --out",
        folder);

    assertThat(Cli.rows(folder.resolve("results.csv")))
        .map(row -> row.get("status"))
        .containsExactly("ok");
  }
}
