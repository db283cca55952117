package org.bankbench.bench.imports;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bankbench.bench.results.Dataset;
import org.bankbench.bench.results.ResultsJson;
import org.bankbench.bench.results.RunDataset;
import org.bankbench.bench.results.RunFolder;
import org.bankbench.imports.Imports;
import org.bankbench.imports.model.ImportOptions;
import org.bankbench.imports.model.InputFile;
import org.bankbench.toolkit.BadInputException;

/** Opens any file of results, telling its kind from its content. */
public final class Datasets {
  private static final Pattern NO_DATA =
      Pattern.compile("(?i)\\.(html?|pdf|png|svg|xlsx?|ods|zip|jar)$");

  private Datasets() {}

  /** Returns the file that a path means: a run's folder stands for its {@code results.json}. */
  public static Path fileOf(Path path) {
    return Files.isDirectory(path) ? path.resolve(RunFolder.RESULTS_FILE) : path;
  }

  /** Returns a dataset for each path; a name means the same benchmark in all of them. */
  public static List<Dataset> readEach(List<Path> paths, ImportOptions options) {
    return readAll(paths, options, false);
  }

  /** As {@link #readEach}, but JMH's files that differ only in thread count become one dataset. */
  public static List<Dataset> readJoined(List<Path> paths, ImportOptions options) {
    return readAll(paths, options, true);
  }

  private static List<Dataset> readAll(List<Path> paths, ImportOptions options, boolean join) {
    List<Path> files = paths.stream().map(Datasets::fileOf).toList();
    Map<Path, Dataset> datasets = new HashMap<>();
    Imports imports = new Imports(options);
    for (Path path : new LinkedHashSet<>(files)) {
      if (ResultsJson.holdsRun(path)) {
        datasets.put(path, RunDataset.of(path.toString(), ResultsJson.read(path)));
        continue;
      }
      InputFile file = open(path, options);
      readOwnRun(file).ifPresentOrElse(run -> datasets.put(path, run), () -> imports.add(file));
    }
    imports.finish(join).forEach((path, read) -> datasets.put(path, ImportedDataset.of(read)));
    List<Dataset> ordered = files.stream().map(datasets::get).filter(Objects::nonNull).toList();
    return datasets.size() == 1
        ? ordered
        : ordered.stream().map(Datasets::withSourceInNotes).toList();
  }

  private static InputFile open(Path file, ImportOptions options) {
    if (Files.isDirectory(file.resolveSibling(""))
        && file.endsWith(RunFolder.RESULTS_FILE)
        && !Files.exists(file)) {
      throw new BadInputException(
          file.toAbsolutePath().getParent() + " holds no run; " + Imports.WHAT_TO_GIVE);
    }
    if (NO_DATA.matcher(file.toString()).find()) {
      throw new BadInputException(file + " is no file of results; " + Imports.WHAT_TO_GIVE);
    }
    return new InputFile(file, InputFile.MAX_MEGABYTES, options);
  }

  /** Finds a run that came through a pipe, or stands among other text. */
  private static Optional<Dataset> readOwnRun(InputFile file) {
    if (file.json().stream().noneMatch(value -> value.has("schemaVersion"))) {
      return Optional.empty();
    }
    if (file.json().size() > 1) {
      throw new BadInputException(
          file.path() + " has more after a run's results; give each run a file of its own");
    }
    return Optional.of(
        RunDataset.of(
            file.path().toString(), ResultsJson.read(file.path(), file.json().getFirst())));
  }

  private static Dataset withSourceInNotes(Dataset dataset) {
    return dataset.withNotes(
        dataset.notes().stream().map(note -> dataset.source() + ": " + note).toList());
  }
}
