package org.bankbench.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collection;
import java.util.stream.Stream;
import org.bankbench.bench.suites.banks.NamedWorkload;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;

class BanksTest {
  static {
    System.setProperty("jmh.ignoreLock", "true");
  }

  @Test
  void theDefaultBanksRunAndPassTheAudit() throws Exception {
    assertThat(run("-p accounts=64")).hasSize(4).allMatch(BanksTest::didSomething);
  }

  @Test
  void everyWorkloadRuns() throws Exception {
    String[] names =
        Stream.of(NamedWorkload.values()).map(NamedWorkload::label).toArray(String[]::new);

    assertThat(run("-p bank=fine -p workload=" + String.join(",", names)))
        .hasSameSizeAs(names)
        .allMatch(BanksTest::didSomething);
  }

  @Test
  void whatRunRefusesIsRefusedInItsWords() {
    assertThatThrownBy(() -> run("-p bank=fnie")).hasStackTraceContaining("did you mean 'fine'?");
    assertThatThrownBy(() -> run("-p bank=sequential")).hasStackTraceContaining("one thread only");
  }

  private static boolean didSomething(RunResult result) {
    return result.getPrimaryResult().getScore() > 0;
  }

  private static Collection<RunResult> run(String options)
      throws CommandLineOptionException, RunnerException {
    String all = "benchmarks.Banks -t 2 -f 0 -wi 0 -i 1 -r 10ms -foe true -v SILENT " + options;
    return new Runner(new CommandLineOptions(all.split(" ", -1))).run();
  }
}
