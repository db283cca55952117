package org.bankbench.check.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.bankbench.check.harness.Excerpt;
import org.bankbench.check.harness.Job;
import org.bankbench.check.harness.JobResult;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;
import org.bankbench.toolkit.ChildJvm;
import org.bankbench.toolkit.TempFolder;

/** Starts a {@link JobMain}. A child that leaves no result has failed, whatever its exit code. */
final class JobLauncher {
  private static final int HEAP_MEGABYTES = 512;
  private static final int OUTPUT_BYTES = 1 << 20;
  private static final int OUTPUT_LINES_SHOWN = 20;

  /** The exit code of a process that got SIGKILL. */
  private static final int KILLED = 128 + 9;

  /** How long to wait for the output of an ended child; a process it started may hold the pipe. */
  private static final int DRAIN_SECONDS = 10;

  private JobLauncher() {}

  /** Runs a job with {@code bankPath} after this JVM's class path. */
  static JobResult run(Job job, List<Path> bankPath, List<String> jvmFlags)
      throws InterruptedException {
    try (TempFolder folder = TempFolder.create()) {
      Files.write(folder.path().resolve(JobMain.JOB_FILE), job.lines());
      Process child =
          new ProcessBuilder(command(folder.path(), bankPath, jvmFlags))
              .directory(folder.path().toFile())
              .redirectErrorStream(true)
              .start();
      try {
        child.getOutputStream().close();
        return await(child, job, folder.path());
      } finally {
        ChildJvm.kill(child);
        child.onExit().join();
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot run a child JVM: " + e.getMessage(), e);
    }
  }

  private static List<String> command(Path folder, List<Path> bankPath, List<String> jvmFlags) {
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
    List<Path> classPath = Stream.concat(ChildJvm.classPath().stream(), bankPath.stream()).toList();
    return ChildJvm.command(flags, classPath, JobMain.class);
  }

  private static JobResult await(Process child, Job job, Path folder)
      throws InterruptedException, IOException {
    CompletableFuture<byte[]> reading =
        CompletableFuture.supplyAsync(() -> read(child), Thread.ofPlatform().daemon()::start);
    boolean ended = child.waitFor(job.timeLimit().toMillis(), TimeUnit.MILLISECONDS);
    ChildJvm.kill(child);
    byte[] bytes = reading.completeOnTimeout(new byte[0], DRAIN_SECONDS, TimeUnit.SECONDS).join();
    String output = new String(bytes, UTF_8);
    String subject = job.technique().isForLocks() ? "lock" : "bank";
    if (bytes.length > OUTPUT_BYTES) {
      return failed(job, Rule.OUTPUT_LIMIT, "the " + subject + " printed more than 1 MB", output);
    }
    if (!ended) {
      String problem = "the check was still running after " + job.timeLimit().toSeconds() + " s";
      return failed(job, Rule.TIME_LIMIT, problem, output);
    }
    if (Files.exists(folder.resolve(JobMain.JOB_FILE))) {
      return failed(job, Rule.NOT_KILLED, "the JVM did not start", output);
    }
    Path resultFile = folder.resolve(JobMain.RESULT_FILE);
    if (child.exitValue() == 0 && Files.exists(resultFile)) {
      return ResultFile.read(resultFile, job);
    }
    if (child.exitValue() == KILLED) {
      return failed(job, Rule.NOT_KILLED, "the JVM was killed", output);
    }
    return output.contains(OutOfMemoryError.class.getName())
        ? failed(
            job, Rule.MEMORY_LIMIT, "the " + subject + " used up " + HEAP_MEGABYTES + " MB", output)
        : failed(
            job,
            Rule.NO_CRASH,
            "the JVM ended before the check did, with exit code "
                + child.exitValue()
                + "; a "
                + subject
                + " must not call exit or halt",
            output);
  }

  private static byte[] read(Process child) {
    try (InputStream in = child.getInputStream()) {
      byte[] bytes = in.readNBytes(OUTPUT_BYTES + 1);
      if (bytes.length > OUTPUT_BYTES) {
        ChildJvm.kill(child);
      }
      return bytes;
    } catch (IOException e) {
      return ("its output was lost: " + e.getMessage()).getBytes(UTF_8);
    }
  }

  private static JobResult failed(Job job, Rule rule, String problem, String output) {
    String shown = String.join("\n", Excerpt.ofLines(output.lines().toList(), OUTPUT_LINES_SHOWN));
    Failure failure = new Failure(rule, problem, List.of(), shown);
    var layer =
        new LayerResult(job.technique().layer(), job.path(), Status.FAILED, Map.of(), "", failure);
    return new JobResult(layer, List.of(), false);
  }
}
