package org.bankbench.check.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.bankbench.check.harness.Job;
import org.bankbench.check.harness.KnownFaults;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.Depth;
import org.bankbench.check.model.ExecutionPath;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.Rule;
import org.junit.jupiter.api.Test;

class JobLauncherTest {
  @Test
  void aJvmThatCannotStartIsNotBlamedOnTheBank() throws InterruptedException {
    Job job =
        Job.of(
            "lockfree",
            Job.Technique.CONTRACT,
            ExecutionPath.DEFAULT,
            CheckPlan.of(Depth.QUICK),
            KnownFaults.NONE);

    Failure failure = JobLauncher.run(job, List.of(), List.of("-Xmx1k")).layer().failure();

    assertThat(failure.rule()).isEqualTo(Rule.NOT_KILLED);
    assertThat(failure.problem()).isEqualTo("the JVM did not start");
  }
}
