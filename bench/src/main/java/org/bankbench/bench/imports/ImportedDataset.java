package org.bankbench.bench.imports;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bankbench.bench.results.Dataset;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.Observation;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.Setup;
import org.bankbench.bench.results.StatedError;
import org.bankbench.imports.model.Imported;
import org.bankbench.imports.model.Rate;
import org.bankbench.imports.model.Status;
import org.bankbench.imports.model.Uncertainty;

/** Turns what the {@code imports} module has read into what analysis takes. */
final class ImportedDataset {
  private ImportedDataset() {}

  static Dataset of(Imported file) {
    Map<String, String> facts = new LinkedHashMap<>();
    new TreeMap<>(file.facts()).forEach((fact, text) -> facts.put(name(fact), text));
    Map<String, Setup> setups = new HashMap<>();
    return new Dataset(
        file.source(),
        facts,
        file.notes(),
        file.points().stream()
            .map(one -> observation(one, setups.computeIfAbsent(one.scenario(), _ -> setup(one))))
            .toList(),
        null);
  }

  private static Setup setup(Imported.Point point) {
    return Setup.imported(
        point.scenario(), point.unit(), Rate.factorToPerSecond(point.unit()), point.cores());
  }

  private static Observation observation(Imported.Point point, Setup setup) {
    Uncertainty error = point.error();
    return new Observation(
        setup,
        point.subject(),
        (int) Math.ceil(point.threads()),
        status(point.status()),
        point.status() == Status.OK ? "" : "as its file says",
        point.status().scored() ? Map.of(Metric.OPS_PER_SECOND, point.throughputs()) : Map.of(),
        point.threads(),
        error == null ? null : new StatedError(error.relative(), error.freedom()),
        List.of());
  }

  private static String name(Imported.Fact fact) {
    return switch (fact) {
      case COLUMNS -> "Columns";
      case SETTINGS -> Dataset.SETTINGS;
      case MACHINE -> Dataset.MACHINE;
      case JVM -> Dataset.JVM;
      case JVM_FLAGS -> Dataset.JVM_FLAGS;
      case TOOL -> "Measured by";
    };
  }

  private static PointStatus status(Status status) {
    return switch (status) {
      case OK -> PointStatus.OK;
      case FALLBACK_ONLY -> PointStatus.FALLBACK_ONLY;
      case DISTURBED -> PointStatus.DISTURBED;
      case UNAVAILABLE -> PointStatus.UNAVAILABLE;
      case INVALID -> PointStatus.INVALID;
      case TIMEOUT -> PointStatus.TIMEOUT;
    };
  }
}
