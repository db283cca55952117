package org.bankbench.check.jcstress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Set;
import java.util.concurrent.FutureTask;
import org.bankbench.api.BankRegistry;
import org.bankbench.check.harness.Job;
import org.bankbench.check.harness.JobContext;
import org.bankbench.check.harness.KnownFaults;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.Depth;
import org.bankbench.check.model.ExecutionPath;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;
import org.bankbench.locks.Affinity;
import org.junit.jupiter.api.Test;

class MemoryModelCheckTest {
  @Test
  void testsWithMoreActorsThanCpusAreASkipAndNoPass() throws Exception {
    JobContext context = contextFor("sequential");

    MemoryModelCheck.run(context, 1);

    assertThat(context.finish().layer().status()).isEqualTo(Status.SKIPPED);
    assertThat(context.finish().layer().note()).startsWith("0 of 10 jcstress tests ran");
  }

  /** Threads inherit their creator's CPU, so the actors take turns as on a loaded machine. */
  @Test
  void actorsThatShareOneCpuAreNoPass() throws Exception {
    assumeTrue(Affinity.whyUnavailable().isEmpty(), "needs pinning");
    JobContext context = contextFor("lockfree");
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

  private static JobContext contextFor(String bank) {
    Job job =
        Job.of(
            bank,
            Job.Technique.JCSTRESS,
            ExecutionPath.DEFAULT,
            CheckPlan.of(Depth.QUICK),
            KnownFaults.NONE);
    return new JobContext(job, BankRegistry.load().find(bank).orElseThrow());
  }
}
