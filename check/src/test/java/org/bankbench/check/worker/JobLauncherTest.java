package org.bankbench.check.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.bankbench.check.harness.BankContext;
import org.bankbench.check.harness.Job;
import org.bankbench.check.harness.KnownFaults;
import org.bankbench.check.harness.Subject;
import org.bankbench.check.harness.Technique;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.Depth;
import org.bankbench.check.model.ExecutionPath;
import org.bankbench.check.model.Layer;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Status;
import org.bankbench.toolkit.userbank.sources.SolutionKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What is no doing of the bank's is an error, and never its failure. */
@Execution(ExecutionMode.CONCURRENT)
public class JobLauncherTest {
  /** Things that happen to a child JVM. */
  public enum Mishap implements Technique<BankContext> {
    CHECKER_THROWS("the checker itself failed: java.lang.NumberFormatException"),
    TERMINATED("the JVM was killed"),
    KILLED("the JVM was killed");

    private final String note;

    Mishap(String note) {
      this.note = note;
    }

    @Override
    public Layer layer() {
      return Layer.CONTRACT;
    }

    @Override
    public BankContext open(Job job) throws ReflectiveOperationException {
      return BankTechnique.CONTRACT.open(job);
    }

    @Override
    public void run(BankContext context) throws Exception {
      if (this == CHECKER_THROWS) {
        context.count("calls", Long.parseLong("none"));
      }
      String kill = "kill -" + (this == KILLED ? "KILL " : "TERM ") + ProcessHandle.current().pid();
      new ProcessBuilder("sh", "-c", kill).start();
      Thread.currentThread().join();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aMishapIsAnError(Mishap mishap) throws InterruptedException {
    assertIsError(run(mishap, "-XX:TieredStopAtLevel=1"), mishap.note);
  }

  @Test
  void soIsAJvmThatCannotStart() throws InterruptedException {
    assertIsError(run(BankTechnique.CONTRACT, "-Xmx1k"), "the JVM did not start");
  }

  private static LayerResult run(Technique<?> technique, String flag) throws InterruptedException {
    var bank = new Subject(SolutionKind.BANK, "sequential", "");
    Job job =
        Job.of(bank, technique, ExecutionPath.DEFAULT, CheckPlan.of(Depth.QUICK), KnownFaults.NONE);
    return JobLauncher.run(job, List.of(), List.of(flag)).layer();
  }

  private static void assertIsError(LayerResult result, String note) {
    assertThat(result.isError()).isTrue();
    assertThat(result.status()).isEqualTo(Status.INCOMPLETE);
    assertThat(result.note()).startsWith(note).endsWith("check again");
  }
}
