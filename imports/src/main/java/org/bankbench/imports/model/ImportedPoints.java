package org.bankbench.imports.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;

/** Gathers measurements into a dataset; those of one point become its repeats. */
public final class ImportedPoints {
  private record RepeatKey(String scenario, String subject, double threads) {}

  private final String source;
  private final int cores;
  private final Map<RepeatKey, List<Measurement>> points = new LinkedHashMap<>();
  private final Map<String, String> unitOfScenario = new HashMap<>();
  private int measurements;

  public ImportedPoints(String source, int cores) {
    this.source = source;
    this.cores = cores;
  }

  public void add(Measurement measurement) {
    if (++measurements > InputFile.MOST_ROWS) {
      throw new BadInputException(
          "%s has over %d results; split it".formatted(source, InputFile.MOST_ROWS));
    }
    String unit = measurement.quantity().throughputUnit();
    if (measurement.status().scored()
        && !unitOfScenario.computeIfAbsent(measurement.scenario(), _ -> unit).equals(unit)) {
      throw new BadInputException(
          "%s:%d: %s cannot be ranked beside %s; give the rows of a scenario one unit"
              .formatted(
                  source,
                  measurement.line(),
                  Names.quote(unit),
                  Names.quote(unitOfScenario.getOrDefault(measurement.scenario(), ""))));
    }
    points
        .computeIfAbsent(
            new RepeatKey(measurement.scenario(), measurement.subject(), measurement.threads()),
            _ -> new ArrayList<>())
        .add(measurement);
  }

  /**
   * Returns the dataset, or throws if it would be empty.
   *
   * @param reading the first note: which columns and units were used, and which way is better
   */
  public Imported finish(Map<Imported.Fact, String> facts, String reading, Notes notes) {
    if (points.isEmpty()) {
      throw notes.nothingUsable(source);
    }
    return new Imported(
        source,
        facts,
        Stream.concat(Stream.of(reading), notes.toList().stream()).toList(),
        points.values().stream().map(this::point).toList());
  }

  private Imported.Point point(List<Measurement> repeats) {
    Measurement first = repeats.getFirst();
    Status status =
        repeats.stream().map(Measurement::status).max(Comparator.naturalOrder()).orElseThrow();
    List<Double> values = repeats.stream().flatMap(one -> one.throughputs().stream()).toList();
    String unit = unitOfScenario.getOrDefault(first.scenario(), first.quantity().throughputUnit());
    return new Imported.Point(
        first.scenario(),
        unit,
        cores,
        first.subject(),
        first.threads(),
        status,
        !status.scored() ? List.of() : first.quantity().isTime() ? atMeanTime(values) : values,
        status.scored() && values.size() == 1 ? first.error() : null);
  }

  /**
   * Scales throughputs that came from times, so that their mean is that of the mean time. The mean
   * of their reciprocals is higher, and would disagree with the tool's own summary of the same run.
   */
  private static List<Double> atMeanTime(List<Double> throughputs) {
    if (throughputs.size() == 1) {
      return throughputs;
    }
    double mean = throughputs.stream().mapToDouble(value -> value).average().orElseThrow();
    double meanTime = throughputs.stream().mapToDouble(value -> 1 / value).average().orElseThrow();
    return throughputs.stream().map(value -> value / (mean * meanTime)).toList();
  }
}
