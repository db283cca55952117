package org.bankbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.bankbench.toolkit.Version;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadCommandTest {
  private static final String SLEEPER =
      """
      public class Sleeper implements org.bankbench.api.Bank {
        private final long[] balances;

        public Sleeper(int accounts) { balances = new long[accounts]; }
        public int getNumberOfAccounts() { return balances.length; }
        public synchronized long getAmount(int index) { return balances[index]; }
        public synchronized long getTotalAmount() { return java.util.Arrays.stream(balances).sum(); }
        public synchronized long deposit(int index, long amount) { return balances[index] += amount; }
        public synchronized long withdraw(int index, long amount) { return balances[index] -= amount; }

        public synchronized void transfer(int from, int to, long amount) {
          long left = 20_000_000 - Math.floorMod(System.nanoTime() + 100_000_000, 200_000_000);
          if (left > 0) java.util.concurrent.locks.LockSupport.parkNanos(left);
          balances[from] -= amount;
          balances[to] += amount;
        }
      }
      """;

  @TempDir Path folder;

  /** The measured percentile can be held only from below; the simulated one is exact. */
  @Test
  void aBankThatSleepsFor20MillisInEvery200HasA99thPercentileNear18() throws IOException {
    Path bank = Files.writeString(folder.resolve("Sleeper.java"), SLEEPER);
    Path trace = Files.writeString(folder.resolve("t.csv"), "from,to,amount\na,b,1\nb,c,2.50\n");
    Path out = folder.resolve("out");

    Cli run =
        Cli.run(
            "run --banks sequential --rate 16k --objective p99=1ms --local-work 2us --simulate laptop-8 --threads 1"
                + Cli.BRIEFLY
                + " --bank-file",
            bank,
            "--trace",
            trace,
            "--out",
            out);

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(Double.parseDouble(row(out.resolve("latency.csv")).get("p99_ns")))
        .isGreaterThan(15e6);
    Map<String, String> simulated = row(out.resolve("simulated-latency.csv"));
    assertThat(Double.parseDouble(simulated.get("p99_ns"))).isCloseTo(18e6, within(0.6e6));
    assertThat(Double.parseDouble(simulated.get("p50_ns")))
        .as("the local work")
        .isBetween(2e3, 1e4);
    assertThat(simulated).containsEntry("objective", "missed");
    assertThat(run.out().replaceAll("\\s+", " "))
        .contains("no subject met p99 within 1.00 ms", "leave out the system's");
  }

  @Test
  void storedResultsRepeatTheirPlan() {
    Path stored = Path.of("src/test/resources/version-2");

    assertThat(Cli.run("run --dry-run", stored.resolve("results.json")).out())
        .isNotEmpty()
        .isEqualTo(Cli.run("run --dry-run", stored.resolve("config.json")).out());
    assertThat(Cli.run("run --threads 1", stored).err()).contains("repeated as it is");
  }

  @Test
  void theVersionThatResultsRecordIsThatOfTheBuild() {
    assertThat(Path.of("pom.xml")).content().contains("<version>" + Version.NUMBER + "</version>");
  }

  private static Map<String, String> row(Path csv) throws IOException {
    return Cli.rows(csv).stream()
        .filter(row -> row.get("subject").equals("user:Sleeper") && row.get("threads").equals("1"))
        .findFirst()
        .orElseThrow();
  }
}
