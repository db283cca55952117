package org.bankbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole simulated runs. Calibration is measured, so only what holds at any speed is asserted. */
@Execution(ExecutionMode.CONCURRENT)
class SimulateCommandTest {
  private static final String BRIEFLY =
      " --forks 1 --warmup-iterations 3 --iterations 2 --iteration-time 10ms";

  @TempDir Path folder;

  @Test
  void aHiddenCounterIsNamedAndSimulatedRowsStayApart() throws IOException {
    String source =
        Files.readString(Path.of("../examples/MyBank.java"))
            .replaceFirst(
                "(?s)@Override\\s+public void transfer.*?\\{",
                "final java.util.concurrent.atomic.AtomicLong calls = new java.util.concurrent.atomic.AtomicLong(); $0 calls.incrementAndGet();");
    long line = source.lines().takeWhile(text -> !text.contains("incrementAndGet")).count() + 1;
    Path bank = Files.writeString(folder.resolve("MyBank.java"), source);
    Path out = folder.resolve("out");

    Cli run =
        Cli.run(
            "run --simulate xeon-32 --threads 1,32 --accounts 1024 --banks htm,htm-jni"
                + BRIEFLY
                + " --bank-file",
            bank,
            "--out",
            out);

    assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
    assertThat(run.out())
        .contains("Simulated on xeon-32", "fetching shared 'calls' (MyBank.java:" + line + ")");
    assertThat(Cli.rows(out.resolve("results.csv")))
        .extracting(row -> row.get("threads"))
        .doesNotContain("32");
    List<Map<String, String>> simulated = Cli.rows(out.resolve("simulated.csv"));
    assertThat(simulated)
        .hasSize(6)
        .allMatch(
            row -> row.get("machine").equals("xeon-32") && row.get("note").startsWith("simulated"));
    assertThat(last(simulated, "htm-jni"))
        .containsEntry("status", "unavailable")
        .containsEntry("ops_per_second", "");
    assertThat(Double.parseDouble(last(simulated, "htm").get("hardware_commit_ratio")))
        .isGreaterThan(0.5);
    assertThat(Cli.rows(out.resolve("stalls.csv")))
        .filteredOn(
            row -> row.get("subject").equals("user:MyBank") && row.get("threads").equals("32"))
        .first()
        .satisfies(
            row ->
                assertThat(row)
                    .containsEntry("source", "MyBank.java:" + line)
                    .containsEntry("cause", "sharing"));

    String stalls = Files.readString(out.resolve("stalls.csv"));
    Files.delete(out.resolve("stalls.csv"));
    assertThat(Cli.run("report", out).exitCode()).isZero();
    assertThat(out.resolve("stalls.csv")).hasContent(stalls);
    assertThat(Cli.run("run --resume --out", out).err()).contains("is complete");
  }

  @Test
  void aRaceThatOnlyManyCoresShowIsInvalid() throws IOException {
    Path bank =
        Files.writeString(
            folder.resolve("MyBank.java"),
            Files.readString(Path.of("../examples/MyBank.java"))
                .replace(
                    "new ReentrantLock()",
                    "new ReentrantLock() { public void lock() { if (FEW) super.lock(); } public void unlock() { if (FEW) super.unlock(); } }")
                .replace(
                    "implements Bank {",
                    "implements Bank { static final boolean FEW = Runtime.getRuntime().availableProcessors() != 61;"));
    Path machine =
        Files.writeString(folder.resolve("odd.json"), "{\"like\": \"epyc-64\", \"cores\": 61}");
    Path out = folder.resolve("out");

    Cli run =
        Cli.run(
            "run --threads 8 --accounts 4 --banks coarse" + BRIEFLY + " --bank-file",
            bank,
            "--simulate",
            machine,
            "--out",
            out);

    assertThat(run.exitCode()).as(run.out() + run.err()).isOne();
    assertThat(run.out()).contains("user:MyBank failed in simulation");
    assertThat(last(Cli.rows(out.resolve("simulated.csv")), "user:MyBank"))
        .containsEntry("status", "invalid")
        .containsEntry("machine", "odd");
  }

  @Test
  void doctorWritesAFileThatCanBeSimulatedAndOverwritesNone() {
    Path file = folder.resolve("server.json");

    assertThat(Cli.run("doctor --machine-file", file).exitCode()).isZero();

    assertThat(Cli.run("run --dry-run --simulate", file).out()).contains("simulated server.json");
    assertThat(Cli.run("doctor --machine-file", file).err()).contains("exists");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"like": "xeon-32", "cores": 257}        | cores
          {"like": "xeon-32", "remoteNanos": -1}   | remoteNanos
          {"like": "xeon-32", "lineBytes": 100}    | lineBytes
          {"like": "xeon-32", "coresPerNode": 33}  | coresPerNode
          {"like": "xeon-32", "wakeNano": 1}       | wakeNano
          {"cores": 4}                             | coresPerNode
          """)
  void aBadMachineFileGetsOneLineThatNamesTheKey(String json, String key) throws IOException {
    Cli run =
        Cli.run("run --dry-run --simulate", Files.writeString(folder.resolve("m.json"), json));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err().lines()).singleElement().asString().contains(key);
  }

  @Test
  void whatWouldNotFitIsRefusedAtOnce() {
    assertThat(Cli.run("run --simulate xeon-32 --threads 33").err()).contains("need a core each");
    assertThat(Cli.run("run --simulate epyc-64 --stall 10s --out", folder).err())
        .contains("a shorter stall");
  }

  private static Map<String, String> last(List<Map<String, String>> rows, String subject) {
    return rows.stream().filter(row -> row.get("subject").equals(subject)).toList().getLast();
  }
}
