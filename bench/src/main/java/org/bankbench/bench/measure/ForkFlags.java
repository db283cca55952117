package org.bankbench.bench.measure;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bankbench.bench.plan.Plan;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Threading;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.ChildJvm;

/** The JVM flags of forks. No flag depends on the subject. */
final class ForkFlags {
  private static final long LEAST_HEAP_MEGABYTES = 1_024;

  private ForkFlags() {}

  /** Returns the flags that all forks of a plan share. */
  static List<String> common(Plan plan) {
    double largest = plan.points().stream().mapToDouble(Point::heapBytes).max().orElse(0);
    long heap = Math.max(LEAST_HEAP_MEGABYTES, (long) Math.ceil(largest / (1 << 20)));
    return List.of(
        "-Xmx" + heap + "m",
        "-Xms256m",
        // Page faults abort transactions; this keeps them out of the iterations.
        "-XX:+AlwaysPreTouch",
        // Otherwise the compiler drops its queue in the pause that is meant for it to catch up.
        "-XX:TieredCompileTaskTimeout=10000",
        // A JVM that lives on without heap would only hang until its timeout.
        "-XX:+ExitOnOutOfMemoryError",
        "-XX:-UsePerfData");
  }

  static List<String> of(List<String> common, Point point) {
    List<String> flags = new ArrayList<>(ChildJvm.flags());
    flags.addAll(common);
    if (point.threading().kind() == Threading.Kind.VIRTUAL) {
      flags.add("-Djdk.virtualThreadScheduler.parallelism=" + point.threading().carriers());
      flags.add("-Djdk.virtualThreadScheduler.maxPoolSize=" + point.threading().carriers());
    }
    flags.addAll(point.effort().jvmFlags());
    return flags;
  }

  /**
   * Returns the flags with which the first fork saves its parsed classes and later ones start
   * sooner. The JVM does that only for a class path of jars.
   */
  static List<String> sharingClasses(Path archive) {
    boolean onlyJars =
        ChildJvm.classPath().stream().allMatch(entry -> entry.toString().endsWith(".jar"));
    return onlyJars
        ? List.of(
            "-XX:+AutoCreateSharedArchive", "-XX:SharedArchiveFile=" + archive, "-Xlog:cds*=off")
        : List.of();
  }

  /** Refuses the user's flags if a JVM cannot start with them. */
  static void requireValid(List<String> common, Point point) throws InterruptedException {
    runJava(of(common, point), List.of("--version"), "check --jvm-flag");
  }

  /** Runs a JVM to its end and returns what it printed. */
  static String runJava(List<String> flags, List<String> arguments, String mend)
      throws InterruptedException {
    List<String> command = new ArrayList<>(List.of(ChildJvm.java().toString()));
    command.addAll(flags);
    command.addAll(arguments);
    try {
      Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(java.getInputStream().readAllBytes(), Charset.defaultCharset());
      if (java.waitFor() != 0) {
        String said = String.join(" ", output.lines().limit(2).toList());
        throw new BadInputException("a JVM for measuring did not start (" + said + "); " + mend);
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
