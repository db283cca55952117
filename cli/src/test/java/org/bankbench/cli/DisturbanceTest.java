package org.bankbench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.bankbench.bench.machine.CpuQuota;
import org.bankbench.bench.machine.OsThread;
import org.bankbench.bench.results.Disturber;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.Observation;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.RunDataset;
import org.bankbench.bench.results.RunFolder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** Whole runs with the check of the CPUs on. More load can only make them more disturbed. */
@Isolated // These tests take the CPUs from all others.
class DisturbanceTest {
  private static final int CPUS = Runtime.getRuntime().availableProcessors();
  private static final String BRIEFLY =
      " --accounts 4 --forks 1 --warmup-iterations 0 --iterations 3 --iteration-time 100ms";

  @TempDir Path folder;

  @BeforeEach
  void requireASystemThatTells() {
    assumeTrue(OsThread.CURRENT.times().isPresent() && CpuQuota.current() == 0);
  }

  @Test
  void busyLoopsBesideARunAreNamedAtOnceAndMarkItsPoints() throws Exception {
    AtomicBoolean busy = new AtomicBoolean(true);
    String output;
    try {
      for (int i = 0; i < CPUS; i++) {
        Thread.ofPlatform()
            .daemon()
            .start(
                () -> {
                  while (busy.get()) {
                    Thread.onSpinWait();
                  }
                });
      }
      output = run("run --banks fine-word --threads " + CPUS + BRIEFLY + " --out", folder);
    } finally {
      busy.set(false);
    }

    assertThat(output).containsSubsequence("This machine is busy", "[1/1]", "other programs");
    Observation point = lastPoint(folder);
    assertThat(point.status()).isEqualTo(PointStatus.DISTURBED);
    assertThat(point.mean(Metric.CPU_SHARE)).isBetween(0.0, 0.85);
    assertThat(point.mean(Metric.CPU_NS)).isPositive();
  }

  @Test
  void aBankWhoseThreadsSpinIsBlamedForThem() throws Exception {
    String spinning =
        """
        synchronized (this) { balances[from] -= amount; balances[to] += amount; } }
        { for (int i = 0; i < %d; i++) Thread.ofPlatform().daemon().start(() -> { for (;;) {} });
        """
            .formatted(2 * CPUS);
    Path out = folder.resolve("out");

    run(
        "run --banks sequential --threads 1" + BRIEFLY,
        "--bank-file",
        TransferBank.write(folder, "Spinning", spinning),
        "--out",
        out);

    assertThat(lastPoint(out).disturber()).isEqualTo(Disturber.OWN_THREADS);
  }

  private static String run(String line, Object... paths) throws IOException, InterruptedException {
    ProcessBuilder command = Cli.process(line, paths).redirectErrorStream(true);
    command.environment().remove("BANKBENCH_CPU_CHECK");
    Process run = command.start();
    String output = new String(run.getInputStream().readAllBytes(), UTF_8);
    assertThat(run.waitFor()).as(output).isZero();
    return output;
  }

  private static Observation lastPoint(Path out) {
    return RunDataset.of("run", RunFolder.load(out)).observations().getLast();
  }
}
