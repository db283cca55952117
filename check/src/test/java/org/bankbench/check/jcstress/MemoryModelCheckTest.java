package org.bankbench.check.jcstress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Set;
import java.util.concurrent.FutureTask;
import org.bankbench.check.harness.BankContext;
import org.bankbench.check.harness.Job;
import org.bankbench.check.harness.KnownFaults;
import org.bankbench.check.harness.Subject;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.Depth;
import org.bankbench.check.model.ExecutionPath;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;
import org.bankbench.check.worker.BankTechnique;
import org.bankbench.locks.Affinity;
import org.bankbench.toolkit.userbank.sources.SolutionKind;
import org.junit.jupiter.api.Test;

class MemoryModelCheckTest {
  @Test
  void testsWithMoreActorsThanCpusAreASkipAndNoPass() throws Exception {
    BankContext context = contextFor("sequential");

    MemoryModelCheck.run(context, 1);

    assertThat(context.finish().layer().status()).isEqualTo(Status.SKIPPED);
    assertThat(context.finish().layer().note()).startsWith("0 of 13 jcstress tests ran");
  }

  /** Threads inherit their creator's CPU, so the actors take turns as on a loaded machine. */
  @Test
  void actorsThatShareOneCpuAreNoPass() throws Exception {
    assumeTrue(Affinity.whyUnavailable().isEmpty(), "needs pinning");
    BankContext context = contextFor("lockfree");
    BankFactory.supplyFrom(context);
    var test = new JcstressTest(StaleRead.class, Rule.VISIBLE_ON_RETURN, "", Set.of("1, 1"));
    var pinned =
        new FutureTask<>(
            () -> {
              Affinity.pinCurrentThread(Affinity.allowedCpus().getFirst());
              test.run(context, 50, BankFactory::made);
              return context.finish().layer();
            });

    Thread.ofPlatform().start(pinned);

    assertThat(pinned.get().status()).isEqualTo(Status.INCOMPLETE);
    assertThat(pinned.get().note()).contains("hardly ever ran at the same time");
  }

  private static BankContext contextFor(String bank) throws ReflectiveOperationException {
    Job job =
        Job.of(
            new Subject(SolutionKind.BANK, bank, ""),
            BankTechnique.JCSTRESS,
            ExecutionPath.DEFAULT,
            CheckPlan.of(Depth.QUICK),
            KnownFaults.NONE);
    return new BankContext(job, ClassLoader.getSystemClassLoader());
  }
}
