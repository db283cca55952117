package org.bankbench.check.worker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import org.bankbench.check.harness.CheckerException;
import org.bankbench.check.harness.Job;
import org.bankbench.check.harness.JobContext;
import org.bankbench.check.harness.JobResult;
import org.bankbench.check.harness.Stacks;
import org.bankbench.check.harness.Technique;
import org.bankbench.check.harness.Violation;
import org.bankbench.check.model.Rule;
import org.bankbench.toolkit.ChildJvm;

/** The child JVM. It finds its job in its working folder and leaves its result there. */
final class JobMain {
  static final String JOB_FILE = "job";
  static final String RESULT_FILE = "result";

  /** Exit codes above this are those of a process that a signal has ended. */
  static final int SIGNALLED = 128;

  private static final int TERMINATED = SIGNALLED + 15;

  private JobMain() {}

  static void main() throws IOException, ReflectiveOperationException {
    ChildJvm.exitWithOwner();
    Locale.setDefault(Locale.ROOT);
    Runtime.getRuntime().addShutdownHook(new Thread(JobMain::tellWhoEndedTheJvm));
    Job job = Job.parse(Files.readAllLines(Path.of(JOB_FILE)));
    try {
      end(check(job.technique(), job));
    } catch (Throwable own) {
      String what = own instanceof CheckerException ? own.getMessage() : own.toString();
      end(JobResult.error(job, "the checker itself failed: " + what));
    }
  }

  private static <C extends JobContext> JobResult check(Technique<C> technique, Job job)
      throws IOException, ReflectiveOperationException {
    C context = technique.open(job);
    // Tells the parent that this JVM did start, so that from here on an exit is the subject's
    // doing.
    Files.delete(Path.of(JOB_FILE));
    Thread.ofPlatform().daemon().name("time limit").start(() -> endAtTimeLimit(context));
    try {
      technique.run(context);
    } catch (Throwable thrown) {
      context.fail(Violation.ofThrown(thrown, List.of()).failure());
    }
    return context.finish();
  }

  /** Only this JVM can tell for how long it has really run. */
  private static void endAtTimeLimit(JobContext context) {
    Duration limit = context.job().timeLimit();
    while (context.clock().elapsed().compareTo(limit) < 0) {
      LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
    }
    String problem = "the check was still running after " + limit.toSeconds() + " s";
    String stacks = Stacks.ofThreads(Thread.getAllStackTraces().keySet());
    context.fail(new Violation(Rule.TIME_LIMIT, problem, List.of(), stacks).failure());
    JobResult result = context.finish();
    end(new JobResult(result.layer(), result.faults(), false));
  }

  /** Stuck threads, and the subject's own threads and hooks, must not keep this JVM alive. */
  private static synchronized void end(JobResult result) {
    try {
      ResultFile.write(Path.of(RESULT_FILE), result);
      Runtime.getRuntime().halt(0);
    } catch (IOException e) {
      System.err.println("its result could not be saved: " + e);
      Runtime.getRuntime().halt(TERMINATED);
    }
  }

  private static void tellWhoEndedTheJvm() {
    for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
      String frames = Arrays.toString(stack);
      if (frames.contains("java.lang.Runtime.exit")) {
        System.err.print("The JVM was told to exit\n" + Stacks.frames(stack));
      } else if (frames.contains("java.lang.Terminator")) {
        Runtime.getRuntime().halt(TERMINATED);
      }
    }
    Runtime.getRuntime().halt(1);
  }
}
