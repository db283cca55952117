package org.bankbench.imports;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.bankbench.imports.jmh.JmhCsv;
import org.bankbench.imports.jmh.JmhFile;
import org.bankbench.imports.jmh.JmhImport;
import org.bankbench.imports.jmh.JmhJson;
import org.bankbench.imports.jmh.JmhText;
import org.bankbench.imports.model.ImportOptions;
import org.bankbench.imports.model.Imported;
import org.bankbench.imports.model.InputFile;
import org.bankbench.imports.table.CsvTable;
import org.bankbench.imports.table.columns.CsvImport;
import org.bankbench.imports.tools.GoogleBenchmark;
import org.bankbench.imports.tools.Hyperfine;
import org.bankbench.toolkit.BadInputException;

/** Reads files that bankbench did not write, telling the format of each from its content. */
public final class Imports {
  public static final String WHAT_TO_GIVE =
      "give a run's folder, a CSV, or the results of JMH, hyperfine or Google Benchmark";

  /** A reader gives nothing for a file of another format, and throws if its own is unusable. */
  private static final List<Function<InputFile, Optional<Imported>>> JSON_FORMATS =
      List.of(GoogleBenchmark::read, Hyperfine::readJson);

  /** The headers of tables that a tool also writes, and the option for the file that says more. */
  private static final Map<Pattern, String> SUMMARIES =
      Map.of(
          Pattern.compile(
              "(?m)^(name,iterations,real_time,cpu_time|Benchmark +Time +CPU +Iterations)"),
          "Google Benchmark's --benchmark_format=json",
          Pattern.compile("(?m)^\\| Command \\| Mean \\[\\S+] \\| Min "),
          "hyperfine's --export-json");

  private final ImportOptions options;
  private final Map<Path, Imported> read = new HashMap<>();

  /** JMH's files wait for each other, since they are named together and may be joined. */
  private final List<JmhFile> jmh = new ArrayList<>();

  public Imports(ImportOptions options) {
    this.options = options;
  }

  public void add(InputFile file) {
    Optional<JmhFile> ofJmh = JmhText.read(file).or(() -> JmhJson.read(file));
    if (ofJmh.isPresent()) {
      jmh.add(ofJmh.get());
    } else if (file.json().isEmpty()) {
      addTable(file, CsvTable.parse(file));
    } else {
      read.put(file.path(), readJson(file));
    }
  }

  /**
   * Returns what was added, by path.
   *
   * @param join makes one of JMH's files that differ only in thread count, under the first's path
   */
  public Map<Path, Imported> finish(boolean join) {
    read.putAll(new JmhImport(jmh, options).datasets(join));
    return read;
  }

  private void addTable(InputFile file, CsvTable table) {
    Optional<JmhFile> ofJmh = JmhCsv.read(file, table);
    if (ofJmh.isPresent()) {
      jmh.add(ofJmh.get());
    } else {
      refuseSummary(file);
      read.put(
          file.path(), Hyperfine.readCsv(file, table).orElseGet(() -> CsvImport.read(file, table)));
    }
  }

  private static Imported readJson(InputFile file) {
    return JSON_FORMATS.stream()
        .flatMap(format -> format.apply(file).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    file.path() + " is JSON, but holds no results of a known kind; " + WHAT_TO_GIVE));
  }

  private static void refuseSummary(InputFile file) {
    SUMMARIES.forEach(
        (header, option) -> {
          if (file.options().named(ImportOptions.Role.THREADS).isEmpty()
              && header.matcher(file.text()).find()) {
            throw new BadInputException(
                "%s does not say enough about its threads; give the file from %s instead"
                    .formatted(file.path(), option));
          }
        });
  }
}
