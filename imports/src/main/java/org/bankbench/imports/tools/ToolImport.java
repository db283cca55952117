package org.bankbench.imports.tools;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.bankbench.imports.model.Imported;
import org.bankbench.imports.model.ImportedPoints;
import org.bankbench.imports.model.Measurement;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.model.Quantity;
import org.bankbench.imports.model.Uncertainty;
import org.bankbench.imports.tools.CaseRoles.Place;
import org.bankbench.toolkit.Names;
import org.jspecify.annotations.Nullable;

/** Gathers the results of a benchmarking tool, and says how they were read. */
public final class ToolImport {
  private final Notes notes;
  private final ImportedPoints points;
  private final Set<String> threadSources = new LinkedHashSet<>();
  private final Map<String, Set<Quantity>> fields = new LinkedHashMap<>();

  /**
   * The figures of one result, as throughput.
   *
   * @param field what the tool calls them
   */
  public record Figures(
      String field, Quantity quantity, List<Double> throughputs, @Nullable Uncertainty error) {
    /** Converts a tool's own figures; {@code clients} each took that time, if it is one. */
    public static Figures of(
        String field,
        Quantity quantity,
        List<Double> values,
        int clients,
        @Nullable Uncertainty error) {
      return new Figures(
          field,
          quantity,
          values.stream().map(value -> quantity.throughput(value, clients)).toList(),
          error);
    }
  }

  public ToolImport(String source, int cores, Notes notes) {
    this.notes = notes;
    points = new ImportedPoints(source, cores);
  }

  /** Adds a result, or leaves it out with a note that calls it {@code where}. */
  public void add(String where, Place place, String scenario, String subject, Figures figures) {
    if (place.threads() == 0) {
      notes.leaveOut(where, place.threadsFrom() + " is not a number of threads");
    } else if (figures.throughputs().isEmpty()
        || !figures.throughputs().stream().allMatch(Measurement::isUsable)) {
      notes.leaveOut(
          where,
          "its "
              + figures.field()
              + " is not a number above 0 (if it was rounded to 0, measure in another unit of"
              + " time)");
    } else {
      if (place.threadsFrom().isEmpty()) {
        notes.add("Where the file does not give the threads, 1 was assumed.");
      } else {
        threadSources.add(place.threadsFrom());
      }
      fields.computeIfAbsent(figures.field(), _ -> new LinkedHashSet<>()).add(figures.quantity());
      points.add(
          new Measurement(
              0,
              scenario,
              subject,
              place.threads(),
              place.status(),
              figures.quantity(),
              figures.throughputs(),
              figures.error()));
    }
  }

  public Imported finish(String format, Map<Imported.Fact, String> facts) {
    String threads =
        threadSources.isEmpty()
            ? ""
            : ", with the threads from "
                + threadSources.stream().limit(4).collect(Collectors.joining(" and from "));
    StringBuilder reading = new StringBuilder("Read as " + format + threads + ".");
    fields.forEach(
        (field, quantities) ->
            reading.append(" Its %s is %s.".formatted(field, Quantity.describe(quantities))));
    return points.finish(facts, reading.toString(), notes);
  }

  /** Names a scenario so that "For ..., use" is a sentence; {@code figure} may be empty. */
  public static String scenario(List<String> settings, String tool, String figure) {
    return (settings.isEmpty() ? tool : String.join(", ", settings))
        + (figure.isEmpty() ? "" : " (" + figure + ")");
  }

  /** Returns the parameters in a JSON object; hyperfine 2 wraps each value in another. */
  public static SortedMap<String, String> parameters(JsonNode object) {
    SortedMap<String, String> parameters = new TreeMap<>();
    object
        .properties()
        .forEach(
            entry ->
                parameters.put(
                    entry.getKey(),
                    entry.getValue().path("value").asText(entry.getValue().asText()).strip()));
    return parameters;
  }

  public static String resultCalled(int index, String name) {
    return "Result " + (index + 1) + (name.isEmpty() ? "" : " (" + Names.quote(name) + ")");
  }
}
