package org.bankbench.imports;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bankbench.imports.jmh.JmhCsv;
import org.bankbench.imports.jmh.JmhFile;
import org.bankbench.imports.jmh.JmhImport;
import org.bankbench.imports.jmh.JmhJson;
import org.bankbench.imports.jmh.JmhText;
import org.bankbench.imports.model.ImportOptions;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.Imported;
import org.bankbench.imports.model.InputFile;
import org.bankbench.imports.table.CsvTable;
import org.bankbench.imports.table.columns.CsvImport;
import org.bankbench.imports.tools.GoogleBenchmark;
import org.bankbench.imports.tools.Hyperfine;
import org.bankbench.imports.tools.Unsupported;
import org.bankbench.toolkit.BadInputException;

/** Reads files that bankbench did not write, telling the format of each from its content. */
public final class Imports {
  public static final String WHAT_TO_GIVE =
      "give a run's folder, a CSV, or the results of JMH, hyperfine or Google Benchmark";

  private final ImportOptions options;
  private final Map<Path, Imported> read = new HashMap<>();

  /** JMH's files wait for each other, since they are named together and may be joined. */
  private final List<JmhFile> jmh = new ArrayList<>();

  public Imports(ImportOptions options) {
    this.options = options;
  }

  /** Each reader gives nothing for a file of another format, and throws if its own is unusable. */
  public void add(InputFile file) {
    Optional<JmhFile> ofJmh = JmhText.read(file).or(() -> JmhJson.read(file));
    List<CsvTable> tables =
        ofJmh.isEmpty() && file.json().isEmpty() ? CsvTable.allIn(file) : List.of();
    ofJmh
        .or(() -> JmhCsv.read(file, tables))
        .ifPresentOrElse(jmh::add, () -> read.put(file.path(), read(file, tables)));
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

  private static Imported read(InputFile file, List<CsvTable> tables) {
    return GoogleBenchmark.read(file)
        .or(() -> Hyperfine.readJson(file))
        .or(() -> tables.isEmpty() ? Optional.empty() : Hyperfine.readCsv(file, tables))
        .orElseGet(() -> readAnyTable(file, tables));
  }

  private static Imported readAnyTable(InputFile file, List<CsvTable> tables) {
    if (tables.isEmpty() || file.options().named(Role.THREADS).isEmpty()) {
      Unsupported.GOOGLE_BENCHMARK.refuse(file);
      if (tables.stream().noneMatch(CsvTable::namesThreads)) {
        Stream.of(Unsupported.values()).forEach(format -> format.refuse(file));
      }
    }
    if (tables.isEmpty()) {
      throw new BadInputException(
          file.path()
              + (file.json().isEmpty()
                  ? " holds no table of numbers; give one with a column for threads and one for throughput or time"
                  : " is JSON, but holds no results of a known kind; " + WHAT_TO_GIVE));
    }
    return CsvImport.read(file, tables);
  }
}
