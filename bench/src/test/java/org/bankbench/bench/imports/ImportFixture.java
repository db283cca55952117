package org.bankbench.bench.imports;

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
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.results.Dataset;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.Observation;
import org.bankbench.bench.results.StatedError;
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

  Dataset read(String lines) {
    return read(lines, "");
  }

  Dataset read(String lines, String columns) {
    return Datasets.readEach(
            List.of(write("data", lines)),
            new ImportOptions(
                columns.isEmpty() ? Map.of() : ImportOptions.parseColumns(columns), 0, null, null))
        .getFirst();
  }

  /**
   * Returns each curve as "subject threads:throughput ..", and its scenario if there are several.
   */
  static String curves(Dataset dataset) {
    boolean several =
        dataset.observations().stream().map(Observation::setup).distinct().count() > 1;
    Map<String, String> curves = new LinkedHashMap<>();
    for (Observation point : dataset.observations()) {
      double mean =
          new BigDecimal(point.mean(Metric.OPS_PER_SECOND)).round(new MathContext(6)).doubleValue();
      curves.merge(
          (several ? "[" + point.setup().scenario() + "] " : "") + point.subject(),
          " " + Words.plain(point.concurrency()) + ":" + Words.plain(mean),
          String::concat);
    }
    return curves.entrySet().stream()
        .map(curve -> curve.getKey() + curve.getValue())
        .collect(Collectors.joining("; "));
  }

  static String notes(Dataset dataset) {
    return String.join("\n", dataset.notes());
  }

  static StatedError error(Dataset dataset) {
    return Objects.requireNonNull(dataset.observations().getFirst().statedError());
  }
}
