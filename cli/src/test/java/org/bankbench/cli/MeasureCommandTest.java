package org.bankbench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.bankbench.cli.Cli.BRIEFLY;
import static org.bankbench.cli.Cli.ONE_POINT;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.bankbench.bench.machine.KernelFiles;
import org.bankbench.bench.results.PointResult;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.RunFolder;
import org.bankbench.rtm.Rtm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole runs, with real forks. */
@Execution(ExecutionMode.CONCURRENT)
class MeasureCommandTest {
  @TempDir Path folder;

  @Test
  void aRunEndsInAReportThatCanBeRebuiltAndIsNeverOverwritten() throws IOException {
    Cli run =
        Cli.run(
            "run --banks coarse" + ONE_POINT.replace("--forks 1", "--forks 2") + " --out", folder);

    assertThat(run.exitCode()).isZero();
    assertThat(run.out()).contains("coarse", "95% interval", "report.html");
    assertThat(run.err().lines().filter(line -> line.contains(" left  coarse"))).hasSize(2);
    assertThat(run.err()).contains("A first report");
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

  @ParameterizedTest
  @ValueSource(strings = {"", " --carriers 1"})
  void anAuditorIsCountedApartAndAPlainBankIsNoLedger(String threadKind) throws IOException {
    Cli run =
        Cli.run(
            "run --banks snapshot --workload smallbank --auditors 1 --bank-file"
                + " ../examples/MyBank.java"
                + ONE_POINT
                + threadKind
                + " --out",
            folder);

    assertThat(run.exitCode()).as(run.out()).isZero();
    List<Map<String, String>> rows = Cli.rows(folder.resolve("results.csv"));
    assertThat(rows).extracting(row -> row.get("status")).containsExactly("ok", "unavailable");
    assertThat(rows.getFirst().get("audits_per_second")).isNotEmpty();
    assertThat(Double.parseDouble(rows.getFirst().get("longest_wait_ns"))).isPositive();
  }

  @Test
  void aFailureAtOnePointLeavesTheOtherPointsOfItsForkTheirScores() throws IOException {
    Path out = folder.resolve("out");
    String rightWhenSmall =
        "balances[from] -= amount; if (balances.length < 9) balances[to] += amount;";
    Cli.run(
        "run --banks coarse --accounts 8,9 --threads 1" + BRIEFLY.replace("--forks 1", "--forks 2"),
        "--bank-file",
        TransferBank.write(folder, "Picky", rightWhenSmall),
        "--out",
        out);

    assertThat(Cli.rows(out.resolve("results.csv")))
        .extracting(row -> row.get("subject") + " " + row.get("status") + " " + row.get("forks"))
        .containsExactly("coarse ok 2", "user:Picky ok 2", "coarse ok 2", "user:Picky invalid 0");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aBusyBackgroundThreadRunsOnlyInItsOwnBanksTurns() throws IOException {
    Path out = folder.resolve("out");
    Path pids = Files.createDirectory(folder.resolve("pids"));
    // Each instance starts a spinning thread. It fails if it is the second in its JVM, or if it
    // finds the JVM of another instance running.
    String transfer =
        """
        balances[from] -= amount; balances[to] += amount;
        if (++calls %% 1000 == 0 ) {
          for (String pid : new java.io.File("%1$s").list()) {
            if (!pid.equals(OWN) && !isStopped(pid)) throw new AssertionError("a rival runs");
          }
        }
        }
        static final String OWN = "" + ProcessHandle.current().pid();
        static int instances;
        int calls;
        static boolean isStopped(String pid) {
          try {
            for (int look = 0; look < 100; look++, Thread.sleep(10)) {
              if (java.nio.file.Files.readString(java.nio.file.Path.of("/proc", pid, "stat")).contains(") T ")) return true;
            }
            return false;
          } catch (Exception ended) { return true; }
        }
        {
          if (++instances > 1) throw new AssertionError("two instances");
          new java.io.File("%1$s", OWN).mkdir();
          Thread.ofPlatform().daemon().start(() -> { while (true) Thread.onSpinWait(); });
        """
            .formatted(pids);

    Cli run =
        Cli.run(
            "run --banks coarse --accounts 8,9 --threads 1"
                + BRIEFLY.replace("--iterations 1", "--iterations 3"),
            "--bank-file",
            TransferBank.write(folder, "Busy", transfer),
            "--out",
            out);

    assertThat(run.exitCode()).as(run.out()).isZero();
    assertThat(Cli.rows(out.resolve("results.csv")))
        .hasSize(4)
        .allMatch(row -> row.get("forks").equals("1"));
    assertThat(pids.toFile().list()).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStoppedRunLeavesNoJvmAndResumes(boolean killed) throws Exception {
    String twice = " --forks 2 --warmup-iterations 0 --iterations 4 --iteration-time 100ms";
    Process run =
        Cli.process("run --banks coarse,fine --accounts 64 --threads 1" + twice + " --out", folder)
            .start();
    List<ProcessHandle> children = List.of();
    try (BufferedReader progress = run.errorReader()) {
      assertThat(progress.lines().filter(line -> line.startsWith("[2/2]")).findFirst()).isPresent();
      // A suspended fork cannot notice by itself that its parent is gone.
      while (run.isAlive()
          && children.stream().noneMatch(MeasureCommandTest::isSuspendedOrUnknown)) {
        children = run.descendants().toList();
      }
      var _ = killed ? run.toHandle().destroyForcibly() : run.toHandle().destroy();
      run.waitFor();
    }
    for (ProcessHandle child : children) {
      child.onExit().get(30, TimeUnit.SECONDS);
    }
    List<PointResult> saved = RunFolder.load(folder).points();
    assertThat(saved)
        .hasSize(2)
        .allMatch(point -> point.status() == PointStatus.OK && point.forks().size() == 1);

    assertThat(Cli.run("run --resume --out", folder).exitCode()).isZero();

    assertThat(RunFolder.load(folder).points())
        .zipSatisfy(
            saved,
            (now, then) -> assertThat(now.forks()).hasSize(2).startsWith(then.forks().getFirst()));
  }

  /** The system sends HUP when the shell that put the run in the background exits. */
  @ParameterizedTest
  @ValueSource(strings = {"HUP", "KILL", "TERM"})
  @EnabledOnOs(OS.LINUX)
  void aSignalToASuspendedForkIsNotTheSubjectsFault(String signal) throws Exception {
    String slowly = " --forks 1 --warmup-iterations 0 --iterations 4 --iteration-time 100ms";
    Process run =
        Cli.process("run --banks coarse,fine --accounts 64 --threads 1" + slowly + " --out", folder)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    Optional<ProcessHandle> fork = Optional.empty();
    while (run.isAlive() && fork.isEmpty()) {
      fork = run.descendants().filter(MeasureCommandTest::isSuspendedOrUnknown).findFirst();
    }

    Process kill =
        new ProcessBuilder("/bin/sh", "-c", "kill -s " + signal + " " + fork.orElseThrow().pid())
            .start();

    assertThat(kill.waitFor()).isZero();
    assertThat(run.waitFor()).isZero();
    assertThat(RunFolder.load(folder).points())
        .hasSize(2)
        .allMatch(point -> point.status() == PointStatus.OK && point.forks().size() == 1);
  }

  @Test
  void whatABankPrintsIsCappedAndNeverReachesOurOutput() throws Exception {
    // One call passes the cap, so it does not matter how many a turn has time for.
    String loud =
        "System.err.println(\"chatter\"); System.out.println(\"chatter\".repeat(2_500_000));"
            + " balances[from] -= amount; balances[to] += amount;";
    Process run =
        Cli.process(
                "run --banks coarse" + ONE_POINT + " --bank-file",
                TransferBank.write(folder, "Loud", loud),
                "--out",
                folder.resolve("out"))
            .redirectErrorStream(true)
            .start();

    assertThat(new String(run.getInputStream().readAllBytes(), UTF_8))
        .hasSizeLessThan(20_000)
        .doesNotContain("chatter")
        .contains("remove the printing");
  }

  /** A folder of that name stands for a file that Excel holds open. */
  @Test
  void aTableThatCannotBeReplacedEndsNoRun() throws IOException {
    Cli.run("run --banks coarse" + ONE_POINT + " --out", folder);
    Files.delete(folder.resolve("results.csv"));
    Files.createDirectories(folder.resolve("results.csv/held"));

    Cli run = Cli.run("run --resume --out", folder);

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.err()).contains("The run goes on", "close any program that has it open");
    assertThat(Cli.rows(folder.resolve("final/results.csv"))).hasSize(1);
  }

  @Test
  void flagsFromTheEnvironmentAreRecordedWarnedOfAndNotMixed() throws Exception {
    Path odd = folder.resolve("odd");
    Path plain = folder.resolve("plain");
    ProcessBuilder command =
        Cli.process("run --banks coarse" + ONE_POINT + " --out", odd).redirectErrorStream(true);
    command.environment().put("JAVA_TOOL_OPTIONS", "-XX:+UseParallelGC -Dproxy.password=hush");
    String output = new String(command.start().getInputStream().readAllBytes(), UTF_8);
    Cli.run("run --banks coarse --isolated" + ONE_POINT + " --out", plain);

    assertThat(output).contains("from the environment");
    assertThat(RunFolder.load(odd).jvm().inheritedFlags())
        .contains("-XX:+UseParallelGC", "-Dproxy.password=***");
    Cli compared = Cli.run("compare", plain, odd);
    assertThat(compared.out() + compared.err()).contains("JVM flags differ", "-XX:+UseParallelGC");
    assertThat(Cli.run("run --resume --out", odd).err())
        .contains("from the environment", "start a new run");
  }

  private static boolean isSuspendedOrUnknown(ProcessHandle process) {
    return !OS.LINUX.isCurrentOs()
        || KernelFiles.text(Path.of("/proc/" + process.pid() + "/stat"))
            .orElse("")
            .contains(") T ");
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
            "locks --locks ticket --inside-percent 85 --threads 2 --actions 2000 --waiting"
                + " spin-then-park --jvm-flag=-XX:+PrintCodeCache"
                + BRIEFLY
                + " --out",
            folder);

    assertThat(run.exitCode()).isZero();
    assertThat(Double.parseDouble(onlyRow().get("fairness_deviation_pct"))).isBetween(0.0, 100.0);
    assertThat(folder.resolve("report.md")).content(UTF_8).contains("Calibration of factorial");
  }

  @Test
  void theUsersLockIsMeasuredBesideOursWithItsLongestWait() throws IOException {
    Cli run =
        Cli.run(
            "locks --lock-file ../examples/MyLock.java --locks mcs --inside 0 --threads 2"
                + " --actions 200"
                + BRIEFLY
                + " --out",
            folder);

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.out() + run.err()).contains("user:MyLock is built from MyLock.java");
    assertThat(Cli.rows(folder.resolve("results.csv")))
        .allMatch(row -> Double.parseDouble(row.get("longest_wait_ns")) > 0)
        .map(row -> row.get("subject"))
        .containsExactlyInAnyOrder("mcs", "user:MyLock");
  }

  private Map<String, String> onlyRow() throws IOException {
    List<Map<String, String>> rows = Cli.rows(folder.resolve("results.csv"));
    assertThat(rows).hasSize(1);
    return rows.getFirst();
  }
}
