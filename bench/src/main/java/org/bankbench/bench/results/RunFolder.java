package org.bankbench.bench.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bankbench.toolkit.AtomicFiles;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.LockedFolder;

/** The folder of one run, locked against a second run for as long as it is open. */
public final class RunFolder implements AutoCloseable {
  public static final String RESULTS_FILE = "results.json";
  public static final String PROFILES = "profiles";

  private static final Path USUAL_PARENT = Path.of("results");

  /** Replaced by the thread that saves; a shutdown hook reads it. */
  private volatile LockedFolder lock;

  private RunFolder(LockedFolder lock) {
    this.lock = lock;
  }

  /** Returns an unused path under {@code results/}, named for the present moment. */
  public static Path freshPath() {
    String now =
        DateTimeFormatter.ofPattern("yyyy-MM-dd-HHmmss")
            .format(LocalDateTime.now(ZoneId.systemDefault()));
    return unused(USUAL_PARENT.resolve(now));
  }

  /** Returns the path or, if that exists, the same with a number added. */
  public static Path unused(Path wanted) {
    Path path = wanted;
    for (int copy = 2; Files.exists(path); copy++) {
      path = wanted.resolveSibling(wanted.toAbsolutePath().normalize().getFileName() + "-" + copy);
    }
    return path;
  }

  /** Returns the folder under {@code results/} that was last saved to. */
  public static Path latestPath() {
    String none = "no run to resume under results/; name its folder with --out";
    try (Stream<Path> runs = Files.list(USUAL_PARENT)) {
      return runs.filter(RunFolder::holdsResults)
          .max(Comparator.comparing(run -> run.resolve(RESULTS_FILE).toFile().lastModified()))
          .orElseThrow(() -> new BadInputException(none));
    } catch (IOException e) {
      throw new BadInputException(none, e);
    }
  }

  public static boolean holdsResults(Path folder) {
    return Files.exists(folder.resolve(RESULTS_FILE));
  }

  /**
   * Refuses a folder in which a new run would overwrite results, or the named files of a report.
   */
  public static void requireUnused(Path folder, List<String> reportFiles) {
    if (Files.isRegularFile(folder)) {
      throw new BadInputException(folder + " is a file; give --out a folder");
    }
    if (holdsResults(folder)) {
      throw new BadInputException(
          folder + " already holds a run; choose another --out, or add --resume to complete it");
    }
    if (reportFiles.stream().anyMatch(name -> Files.exists(folder.resolve(name)))) {
      throw new BadInputException(folder + " already holds a report; choose another --out");
    }
  }

  public static Results load(Path folder) {
    return ResultsJson.read(folder.resolve(RESULTS_FILE));
  }

  /** Creates the folder if need be, and locks it. */
  public static RunFolder open(Path path) {
    return new RunFolder(LockedFolder.open(path));
  }

  public Path path() {
    return lock.path();
  }

  /**
   * Replaces {@code results.json} atomically, so that a kill leaves the old file or the new. A
   * folder that was deleted is made again. If another run has taken its name meanwhile, the {@link
   * #path} changes to a new one beside it.
   */
  public void save(Results results) {
    if (!lock.isHeld()) {
      Path lost = lock.path();
      lock.close();
      Optional<LockedFolder> again =
          holdsResults(lost) ? Optional.empty() : LockedFolder.tryOpen(lost);
      lock = again.orElseGet(() -> LockedFolder.open(unused(lost)));
    }
    AtomicFiles.write(path().resolve(RESULTS_FILE), ResultsJson.write(results));
  }

  @Override
  public void close() {
    lock.close();
  }
}
