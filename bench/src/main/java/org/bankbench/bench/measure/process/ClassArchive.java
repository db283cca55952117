package org.bankbench.bench.measure.process;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.bankbench.toolkit.ChildJvm;

/**
 * A class-data sharing (CDS) archive. One fork writes it as it ends, so that later forks start
 * sooner.
 */
public final class ClassArchive {
  /** Other flags, such as an agent or another archive, can make the JVM refuse to share classes. */
  private static final Pattern HARMLESS =
      Pattern.compile("(?s)-(D|Xm[nsx]|Xss|XX:\\+Use\\w+GC$).*");

  private static final String QUIET = "-Xlog:cds*=off,aot*=off";

  private final Path file;
  private boolean dumpRequested;

  public ClassArchive(Path file) {
    this.file = file;
  }

  /** Returns the flags for the next fork, given those that the user and the environment add. */
  public List<String> flags(List<String> foreignFlags) {
    boolean onlyJars =
        ChildJvm.classPath().stream().allMatch(entry -> entry.toString().endsWith(".jar"));
    if (!onlyJars || !foreignFlags.stream().allMatch(HARMLESS.asMatchPredicate())) {
      return List.of();
    }
    if (!dumpRequested) {
      dumpRequested = true;
      return List.of("-XX:ArchiveClassesAtExit=" + file, QUIET);
    }
    return Files.exists(file) ? List.of("-XX:SharedArchiveFile=" + file, QUIET) : List.of();
  }
}
