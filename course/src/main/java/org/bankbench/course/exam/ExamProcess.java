package org.bankbench.course.exam;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bankbench.check.harness.Excerpt;
import org.bankbench.check.model.Depth;
import org.bankbench.course.assignment.Assignment;
import org.bankbench.course.assignment.Rubric;
import org.bankbench.course.submission.Solution;
import org.bankbench.toolkit.ChildJvm;
import org.bankbench.toolkit.TempFolder;

/**
 * Examines a solution in a JVM of its own, because a source can wreck the compiler as well as its
 * own run. That JVM runs none of the student's code; the checks start further ones for that.
 */
public final class ExamProcess {
  private static final String SOURCES = "submission";
  private static final String RESULT = "examination.json";

  private ExamProcess() {}

  /** Examines against {@code classPath}, which has bankbench and none of the student's classes. */
  public static Examination examine(
      Solution solution, Rubric.ExamSetting setting, List<Path> classPath)
      throws InterruptedException {
    if (!solution.selection().ambiguity().isEmpty()) {
      return Examination.unclear(solution.selection().ambiguity());
    }
    try (TempFolder temp = TempFolder.create()) {
      Path folder = temp.path();
      solution.writeTo(Files.createDirectory(folder.resolve(SOURCES)));
      Path log = folder.resolve("log");
      Process child =
          new ProcessBuilder(command(folder, setting, classPath))
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      try {
        // Each of the child's steps has its own time limit.
        Optional<Examination> result =
            child.waitFor() == 0 ? Examination.load(folder.resolve(RESULT)) : Optional.empty();
        String output = Excerpt.of(new String(Files.readAllBytes(log), UTF_8));
        return result.orElse(
            Examination.error("its JVM ended with code " + child.exitValue() + "\n" + output));
      } finally {
        ChildJvm.kill(child);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot run the grader: " + e.getMessage(), e);
    }
  }

  private static List<String> command(
      Path folder, Rubric.ExamSetting setting, List<Path> classPath) {
    List<String> flags =
        List.of(
            "-Xmx512m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-Djava.io.tmpdir=" + folder);
    List<String> command = new ArrayList<>(ChildJvm.command(flags, classPath, ExamProcess.class));
    command.addAll(
        List.of(
            setting.assignment().name(),
            setting.depth().name(),
            Long.toString(setting.seed()),
            Integer.toString(setting.timeLimitSeconds())));
    return command;
  }

  /** The child. It finds the sources in its working folder, and leaves its result there. */
  public static void main(String[] args) throws IOException, InterruptedException {
    ChildJvm.exitWithOwner();
    var setting =
        new Rubric.ExamSetting(
            Assignment.valueOf(args[0]),
            Depth.valueOf(args[1]),
            Long.parseLong(args[2]),
            Integer.parseInt(args[3]));
    Files.writeString(Path.of(RESULT), new Examiner(setting, Path.of(SOURCES)).examine().toJson());
  }
}
