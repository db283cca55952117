package org.bankbench.check.worker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.bankbench.api.BankRegistry;
import org.bankbench.check.contract.ContractCheck;
import org.bankbench.check.contract.LockContractCheck;
import org.bankbench.check.harness.CustomCheck;
import org.bankbench.check.harness.Job;
import org.bankbench.check.harness.JobContext;
import org.bankbench.check.harness.JobResult;
import org.bankbench.check.harness.Stacks;
import org.bankbench.check.harness.Violation;
import org.bankbench.check.jcstress.LockMemoryModelCheck;
import org.bankbench.check.jcstress.MemoryModelCheck;
import org.bankbench.check.lincheck.LinearizabilityCheck;
import org.bankbench.check.lincheck.LockModelCheck;
import org.bankbench.check.model.Rule;
import org.bankbench.check.progress.OneCarrierCheck;
import org.bankbench.check.progress.ProgressCheck;
import org.bankbench.check.progress.StoppingLoader;
import org.bankbench.check.progress.WakeUpCheck;
import org.bankbench.check.stress.LockStressCheck;
import org.bankbench.check.stress.StressCheck;
import org.bankbench.toolkit.ChildJvm;

/** The child JVM. It finds its job in its working folder and leaves its result there. */
final class JobMain {
  static final String JOB_FILE = "job";
  static final String RESULT_FILE = "result";

  private JobMain() {}

  static void main() throws IOException {
    ChildJvm.exitWithOwner();
    Locale.setDefault(Locale.ROOT);
    Runtime.getRuntime().addShutdownHook(new Thread(JobMain::tellWhoCalledExit));
    Job job = Job.parse(Files.readAllLines(Path.of(JOB_FILE)));
    // Tells the parent that this JVM did start, so that from here on an exit is the bank's doing.
    Files.delete(Path.of(JOB_FILE));
    ClassLoader loader =
        job.technique() == Job.Technique.STOPPED_THREAD
                || job.technique() == Job.Technique.LOCK_WAKE_UPS
            ? new StoppingLoader()
            : ClassLoader.getSystemClassLoader();
    Thread.currentThread().setContextClassLoader(loader);
    JobContext context =
        new JobContext(
            job,
            job.technique().isForLocks()
                ? null
                : BankRegistry.load(loader).find(job.bank()).orElseThrow());
    ResultFile.write(Path.of(RESULT_FILE), check(context));
    // Stuck threads, and the bank's own threads and hooks, must not keep this JVM alive.
    Runtime.getRuntime().halt(0);
  }

  private static JobResult check(JobContext context) {
    try {
      switch (context.job().technique()) {
        case CONTRACT -> ContractCheck.run(context);
        case STOPPED_THREAD -> ProgressCheck.run(context);
        case CUSTOM -> CustomCheck.chosen().run(context);
        case MODEL_CHECKING -> LinearizabilityCheck.modelCheck(context);
        case LINCHECK_STRESS -> LinearizabilityCheck.stress(context);
        case STRESS -> StressCheck.run(context);
        case JCSTRESS -> MemoryModelCheck.run(context, Runtime.getRuntime().availableProcessors());
        case LOCK_CONTRACT -> LockContractCheck.run(context);
        case LOCK_WAKE_UPS -> WakeUpCheck.run(context);
        case LOCK_ONE_CARRIER -> OneCarrierCheck.run(context);
        case LOCK_MODEL_CHECKING -> LockModelCheck.run(context);
        case LOCK_STRESS -> LockStressCheck.run(context, true);
        case LOCK_PLATFORM_STRESS -> LockStressCheck.run(context, false);
        case LOCK_JCSTRESS ->
            LockMemoryModelCheck.run(context, Runtime.getRuntime().availableProcessors());
      }
      return context.finish();
    } catch (Violation violation) {
      return context.fail(violation.failure());
    } catch (Throwable e) {
      Throwable thrown = e;
      while (thrown instanceof ExecutionException && thrown.getCause() != null) {
        thrown = thrown.getCause();
      }
      String problem = thrown.getClass().getSimpleName() + " was thrown";
      return context.fail(
          new Violation(Rule.NO_CRASH, problem, List.of(), Stacks.of(thrown)).failure());
    }
  }

  private static void tellWhoCalledExit() {
    for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
      if (Stream.of(stack).anyMatch(frame -> frame.toString().contains("java.lang.Runtime.exit"))) {
        System.err.print("The JVM was told to exit\n" + Stacks.frames(stack));
      }
    }
    Runtime.getRuntime().halt(1);
  }
}
