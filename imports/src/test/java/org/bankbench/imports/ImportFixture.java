package org.bankbench.imports;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.bankbench.imports.model.ImportOptions;
import org.bankbench.imports.model.Imported;
import org.bankbench.imports.model.InputFile;
import org.bankbench.imports.model.Uncertainty;
import org.junit.jupiter.api.io.TempDir;

/** Reads files given as text, in which {@code ~} may stand for a line break. */
abstract class ImportFixture {
  @TempDir Path folder;

  Path write(String name, String lines) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.writeString(folder.resolve(name), lines.replace('~', '\n'));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String resource(String name) {
    try {
      return Files.readString(Path.of("src/test/resources", name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Imported read(String lines) {
    return read(lines, "");
  }

  Imported read(String lines, String columns) {
    return ImportFixture.readEach(
            List.of(write("data", lines)),
            new ImportOptions(
                columns.isEmpty() ? Map.of() : ImportOptions.parseColumns(columns), 0, null, null))
        .getFirst();
  }

  /**
   * Returns each curve as "subject threads:throughput ..", and its scenario if there are several.
   */
  static String curves(Imported dataset) {
    boolean several =
        dataset.points().stream().map(Imported.Point::scenario).distinct().count() > 1;
    Map<String, String> curves = new LinkedHashMap<>();
    for (Imported.Point point : dataset.points()) {
      double mean = point.throughputs().stream().mapToDouble(one -> one).average().orElseThrow();
      curves.merge(
          (several ? "[" + point.scenario() + "] " : "") + point.subject(),
          " " + plain(point.threads()) + ":" + plain(mean),
          String::concat);
    }
    return curves.entrySet().stream()
        .map(curve -> curve.getKey() + curve.getValue())
        .collect(Collectors.joining("; "));
  }

  static List<Imported> readEach(List<Path> paths, ImportOptions options) {
    return readAll(paths, options, false);
  }

  static List<Imported> readAll(List<Path> paths, ImportOptions options, boolean join) {
    Imports imports = new Imports(options);
    paths.forEach(path -> imports.add(new InputFile(path, InputFile.MAX_MEGABYTES, options)));
    Map<Path, Imported> read = imports.finish(join);
    return paths.stream().filter(read::containsKey).map(read::get).toList();
  }

  static String plain(double number) {
    return new BigDecimal(number).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  static String notes(Imported dataset) {
    return String.join("\n", dataset.notes());
  }

  static Uncertainty error(Imported dataset) {
    return Objects.requireNonNull(dataset.points().getFirst().error());
  }
}
