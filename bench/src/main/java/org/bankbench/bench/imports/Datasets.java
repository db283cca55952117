package org.bankbench.bench.imports;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
import org.bankbench.toolkit.BadInputException;

/** Opens any file of results, telling its kind from its content. */
public final class Datasets {
  /** Tried first, and in order. JMH's files are apart, since several may become one dataset. */
  private static final List<FormatReader<JmhFile>> JMH_FORMATS =
      List.of(JmhText::read, JmhJson::read, JmhCsv::read);

  /** Tried in order; the last takes any table. */
  private static final List<FormatReader<Dataset>> FORMATS =
      List.of(
          Datasets::readOwnRun,
          GoogleBenchmark::read,
          Hyperfine::readJson,
          Hyperfine::readCsv,
          Datasets::refuseSummary,
          CsvImport::read);

  private static final Pattern NO_DATA =
      Pattern.compile("(?i)\\.(html?|pdf|png|svg|xlsx?|ods|zip|jar)$");

  /** The headers of tables that a tool also writes, and the option for the file that says more. */
  private static final Map<Pattern, String> SUMMARIES =
      Map.of(
          Pattern.compile(
              "(?m)^(name,iterations,real_time,cpu_time|Benchmark +Time +CPU +Iterations)"),
          "Google Benchmark's --benchmark_format=json",
          Pattern.compile("(?m)^\\| Command \\| Mean \\[\\S+] \\| Min "),
          "hyperfine's --export-json");

  private static final String WHAT_TO_GIVE =
      "give a run's folder, a CSV, or the results of JMH, hyperfine or Google Benchmark";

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
    List<JmhFile> jmh = new ArrayList<>();
    for (Path path : new LinkedHashSet<>(files)) {
      InputFile file = open(path, options);
      first(JMH_FORMATS, file)
          .ifPresentOrElse(
              jmh::add,
              () ->
                  datasets.put(
                      path,
                      first(FORMATS, file)
                          .orElseThrow(
                              () ->
                                  new BadInputException(
                                      path
                                          + " is JSON, but holds no results of a known kind; "
                                          + WHAT_TO_GIVE))));
    }
    for (JmhFile file : jmh) {
      if (file.results().isEmpty()) {
        throw file.notes().nothingUsable(file.path().toString());
      }
    }
    datasets.putAll(new JmhImport(jmh, options).datasets(join));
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
          file.toAbsolutePath().getParent() + " holds no run; " + WHAT_TO_GIVE);
    }
    if (NO_DATA.matcher(file.toString()).find()) {
      throw new BadInputException(file + " is no file of results; " + WHAT_TO_GIVE);
    }
    return new InputFile(file, options);
  }

  private static <T> Optional<T> first(List<FormatReader<T>> formats, InputFile file) {
    for (FormatReader<T> format : formats) {
      Optional<T> read = format.read(file);
      if (read.isPresent()) {
        return read;
      }
    }
    return Optional.empty();
  }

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

  private static Optional<Dataset> refuseSummary(InputFile file) {
    SUMMARIES.forEach(
        (header, option) -> {
          if (file.options().named(ImportOptions.Role.THREADS).isEmpty()
              && header.matcher(file.text()).find()) {
            throw new BadInputException(
                "%s does not say enough about its threads; give the file from %s instead"
                    .formatted(file.path(), option));
          }
        });
    return Optional.empty();
  }

  private static Dataset withSourceInNotes(Dataset dataset) {
    return dataset.withNotes(
        dataset.notes().stream().map(note -> dataset.source() + ": " + note).toList());
  }
}
