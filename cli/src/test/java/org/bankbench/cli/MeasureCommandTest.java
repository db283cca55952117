package org.bankbench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.bankbench.cli.Cli.BRIEFLY;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.bankbench.bench.results.PointResult;
import org.bankbench.bench.results.RunFolder;
import org.bankbench.rtm.Rtm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole runs, with real forks. */
@Isolated // A timeout kills every child of this JVM.
class MeasureCommandTest {
  private static final String ONE_POINT = " --accounts 64 --threads 1" + BRIEFLY;

  @TempDir Path folder;

  @Test
  void aRunEndsInAReportThatCanBeRebuiltAndIsNeverOverwritten() throws IOException {
    Cli run =
        Cli.run(
            "run --banks coarse" + ONE_POINT.replace("--forks 1", "--forks 2") + " --out", folder);

    assertThat(run.exitCode()).isZero();
    assertThat(run.out()).contains("coarse", "95% interval", "report.html");
    assertThat(run.err().lines().skip(1))
        .hasSize(2)
        .allMatch(line -> line.contains(" left  coarse"));
    assertThat(Double.parseDouble(onlyRow().get("ci_high"))).isPositive();
    assertThat(onlyRow()).containsEntry("status", "ok").containsEntry("hardware_commit_ratio", "");

    String page = Files.readString(folder.resolve("report.html"));
    Files.delete(folder.resolve("report.html"));
    assertThat(Cli.run("report", folder).exitCode()).isZero();
    assertThat(Files.readString(folder.resolve("report.html")).equals(page)).isTrue();
    assertThat(Cli.run("compare", folder, folder).out()).contains("+0.0%");
    assertThat(Cli.run("run --resume --out", folder).err()).contains("is complete");
    assertThat(Cli.run("run --out", folder).err()).contains("already holds a run");
  }

  @Test
  void wrongHungAndExitingBanksGetNoScoreAndTheRunGoesOn() throws IOException {
    Path out = folder.resolve("out");
    Cli run =
        Cli.run(
            "run --banks coarse --timeout 6s" + ONE_POINT,
            "--bank-file",
            bank("Leaking", "balances[from] -= amount;"),
            "--bank-file",
            bank("Hanging", "while (amount > 0) Thread.onSpinWait();"),
            "--bank-file",
            bank("Exiting", "System.exit(0);"),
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

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStoppedRunLeavesNoJvmAndResumes(boolean killed) throws Exception {
    Process run = Cli.process("run --banks coarse,fine" + ONE_POINT + " --out", folder).start();
    List<ProcessHandle> forks = List.of();
    try (BufferedReader progress = run.errorReader()) {
      assertThat(progress.lines().filter(line -> line.startsWith("[2/2]")).findFirst()).isPresent();
      while (forks.isEmpty() && run.isAlive()) {
        forks = run.descendants().toList();
      }
      var _ = killed ? run.toHandle().destroyForcibly() : run.toHandle().destroy();
      run.waitFor();
    }
    for (ProcessHandle fork : forks) {
      fork.onExit().get(30, TimeUnit.SECONDS);
    }
    PointResult saved = RunFolder.load(folder).points().getFirst();

    assertThat(Cli.run("run --resume --out", folder).exitCode()).isZero();

    assertThat(RunFolder.load(folder).points())
        .hasSize(2)
        .contains(saved)
        .allMatch(point -> point.forks().size() == 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"coarse:posix-spin", "stm-scala"})
  void tenThousandVirtualThreadsStartAndStop(String bank) throws IOException {
    Cli.run(
        "run --accounts 64 --thread-kind virtual --threads 10000 --banks "
            + bank
            + Cli.BRIEFLY
            + " --timeout 1m --out",
        folder);

    assertThat(onlyRow()).containsEntry("status", "ok");
  }

  @Test
  void hardwareCommitsLatencyAndAllocationReachTheResults() throws IOException {
    assumeTrue(Rtm.whyUnusable().isEmpty(), "needs RTM");

    Cli.run("run --banks htm-jni --latency --allocation" + ONE_POINT + " --out", folder);

    assertThat(Double.parseDouble(onlyRow().get("hardware_commit_ratio"))).isBetween(0.5, 1.0);
    assertThat(Double.parseDouble(onlyRow().get("latency_p99_ns"))).isPositive();
    assertThat(onlyRow().get("allocated_bytes_per_op")).isNotEmpty();
  }

  @Test
  void withoutRtmEveryOutputSaysFallbackOnlyAndWhy() throws Exception {
    ProcessBuilder command =
        Cli.process("run --banks htm --thread-kind virtual" + ONE_POINT + " --out", folder)
            .redirectErrorStream(true);
    command.environment().put("BANKBENCH_RTM", "off");

    String output = new String(command.start().getInputStream().readAllBytes(), UTF_8);

    assertThat(output)
        .contains("fallback-only", "BANKBENCH_RTM")
        .doesNotContainIgnoringCase("warning");
    assertThat(onlyRow())
        .containsEntry("status", "fallback-only")
        .containsEntry("hardware_commit_ratio", "0");
  }

  @Test
  void locksAreCalibratedAndReportFairness() throws IOException {
    Cli run =
        Cli.run(
            "locks --locks ticket --inside-percent 85 --threads 2 --actions 2000 --waiting spin-then-park"
                + " --jvm-flag=-XX:+PrintCodeCache"
                + BRIEFLY
                + " --out",
            folder);

    assertThat(run.exitCode()).isZero();
    assertThat(Double.parseDouble(onlyRow().get("fairness_deviation_pct"))).isBetween(0.0, 100.0);
    assertThat(folder.resolve("report.md")).content(UTF_8).contains("Calibration of factorial");
  }

  private Map<String, String> onlyRow() throws IOException {
    List<Map<String, String>> rows = Cli.rows(folder.resolve("results.csv"));
    assertThat(rows).hasSize(1);
    return rows.getFirst();
  }

  private Path bank(String name, String transfer) throws IOException {
    return Files.writeString(
        Files.createDirectory(folder.resolve(name)).resolve(name + ".java"),
        """
        public class %1$s {
          private final long[] balances;
          public %1$s(int accounts) { balances = new long[accounts]; }
          public int getNumberOfAccounts() { return balances.length; }
          public long getAmount(int index) { return balances[index]; }
          public long getTotalAmount() { return java.util.Arrays.stream(balances).sum(); }
          public long deposit(int index, long amount) { return balances[index] += amount; }
          public long withdraw(int index, long amount) { return balances[index] -= amount; }
          public void transfer(int from, int to, long amount) { %2$s }
        }
        """
            .formatted(name, transfer));
  }
}
