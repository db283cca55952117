package org.bankbench.check.worker;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bankbench.check.harness.Job;
import org.bankbench.check.harness.JobResult;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;
import org.bankbench.toolkit.AwakeClock;
import org.bankbench.toolkit.ChildJvm;
import org.bankbench.toolkit.TempFolder;
import org.bankbench.toolkit.userbank.compile.UserInput;

/**
 * Starts a {@link JobMain}. If the child leaves no result, its subject is blamed only for what a
 * subject can do: to exit, to crash the JVM or to use up the heap. All else is an error.
 */
final class JobLauncher {
  private static final int HEAP_MEGABYTES = 512;

  /** A JVM that crashes ends itself with SIGABRT. */
  private static final int CRASHED = JobMain.SIGNALLED + 6;

  private static final int LAST_SIGNAL = 64;

  /** The child keeps the time limit itself. This much later it is taken to be frozen. */
  private static final Duration GRACE = Duration.ofMinutes(1);

  private static final int MOST_ATTEMPTS = 3;

  private JobLauncher() {}

  /** Runs a job, and again if a pause may have tripped the timeouts of Lincheck or jcstress. */
  static JobResult run(Job job, List<Path> classPath, List<String> jvmFlags)
      throws InterruptedException {
    for (int attempt = 1; ; attempt++) {
      AwakeClock clock = new AwakeClock();
      JobResult result = runOnce(job, classPath, jvmFlags, clock);
      boolean cutShort = result.layer().status() == Status.INCOMPLETE;
      if (!cutShort || !clock.wasPaused() || attempt == MOST_ATTEMPTS) {
        return result;
      }
    }
  }

  private static JobResult runOnce(
      Job job, List<Path> classPath, List<String> jvmFlags, AwakeClock clock)
      throws InterruptedException {
    try (TempFolder folder = TempFolder.create()) {
      Files.write(folder.path().resolve(JobMain.JOB_FILE), job.lines());
      Process child =
          new ProcessBuilder(command(folder.path(), classPath, jvmFlags))
              .directory(folder.path().toFile())
              .redirectErrorStream(true)
              .start();
      try {
        child.getOutputStream().close();
        ChildOutput output = new ChildOutput(child);
        if (!clock.await(job.timeLimit().plus(GRACE), child::waitFor)) {
          return JobResult.error(job, "the JVM stopped responding");
        }
        return output.remarkOn(resultOf(job, child.exitValue(), folder.path(), output.lastLines()));
      } finally {
        ChildJvm.kill(child);
        child.onExit().join();
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot run a child JVM: " + e.getMessage(), e);
    }
  }

  private static List<String> command(Path folder, List<Path> subjectPath, List<String> jvmFlags) {
    List<String> flags =
        new ArrayList<>(
            List.of(
                "-Xmx" + HEAP_MEGABYTES + "m",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:-OmitStackTraceInFastThrow",
                "-Djava.io.tmpdir=" + folder));
    flags.addAll(jvmFlags);
    Set<Path> classPath = new LinkedHashSet<>(subjectPath.stream().limit(1).toList());
    // jcstress reads only the first list of tests that it finds, and the user may have one too.
    classPath.add(UserInput.entryOf(JobMain.class));
    classPath.addAll(ChildJvm.classPath());
    classPath.addAll(subjectPath);
    return ChildJvm.command(flags, List.copyOf(classPath), JobMain.class);
  }

  private static JobResult resultOf(Job job, int exitCode, Path folder, String output)
      throws IOException {
    Path resultFile = folder.resolve(JobMain.RESULT_FILE);
    if (exitCode == 0 && Files.exists(resultFile)) {
      return ResultFile.read(resultFile, job);
    }
    if (exitCode > JobMain.SIGNALLED
        && exitCode != CRASHED
        && exitCode <= JobMain.SIGNALLED + LAST_SIGNAL) {
      return JobResult.error(job, "the JVM was killed, perhaps for lack of memory or disk space");
    }
    if (Files.exists(folder.resolve(JobMain.JOB_FILE))) {
      return JobResult.error(
          job, "the JVM did not start (" + output.lines().findFirst().orElse("no output") + ")");
    }
    String subject = job.subject().kind().noun();
    Failure failure =
        output.contains(OutOfMemoryError.class.getName())
            ? new Failure(
                Rule.MEMORY_LIMIT,
                "the %s used up %d MB".formatted(subject, HEAP_MEGABYTES),
                List.of(),
                output)
            : new Failure(
                Rule.NO_CRASH,
                "the JVM ended before the check did, with exit code %d; a %s must not call exit or halt"
                    .formatted(exitCode, subject),
                List.of(),
                output);
    var layer =
        new LayerResult(job.technique().layer(), job.path(), Status.FAILED, Map.of(), "", failure);
    return new JobResult(layer, List.of(), false);
  }
}
