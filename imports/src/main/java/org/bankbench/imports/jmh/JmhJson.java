package org.bankbench.imports.jmh;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bankbench.imports.jmh.JmhResult.JmhScore;
import org.bankbench.imports.model.InputFile;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.tools.BenchmarkCase;
import org.bankbench.imports.tools.ToolImport;

/** Reads what JMH writes with {@code -rf json}, or several such arrays in one file. */
public final class JmhJson {
  private JmhJson() {}

  public static Optional<JmhFile> read(InputFile file) {
    if (file.json().isEmpty() || !file.json().stream().allMatch(JsonNode::isArray)) {
      return Optional.empty();
    }
    List<JsonNode> nodes =
        file.withinLimit(file.json().stream().flatMap(JmhJson::elements).toList());
    if (!nodes.isEmpty() && nodes.stream().noneMatch(node -> node.has("primaryMetric"))) {
      return Optional.empty();
    }
    Notes notes = file.notes();
    List<JmhResult> results = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      JsonNode node = nodes.get(i);
      String name = node.path("benchmark").asText("").strip();
      String where = ToolImport.resultCalled(i, name);
      int threads = node.path("threads").asInt(0);
      if (name.isEmpty() || threads < 1) {
        notes.leaveOut(where, "it lacks a benchmark or threads");
        continue;
      }
      Map<String, JmhScore> secondary = new LinkedHashMap<>();
      node.path("secondaryMetrics")
          .properties()
          .forEach(metric -> secondary.put(metric.getKey(), score(metric.getValue())));
      results.add(
          new JmhResult(
              where,
              "",
              new BenchmarkCase(name, ToolImport.parameters(node.path("params")), threads),
              node.path("mode").asText("time").strip().toLowerCase(Locale.ROOT),
              setup(node),
              score(node.path("primaryMetric")),
              secondary,
              Map.of()));
    }
    if (file.json().size() > 1) {
      notes.add(
          "The file's %d arrays were joined into one curve for each benchmark, wherever no point is in two of them."
              .formatted(file.json().size()));
    }
    String version = nodes.isEmpty() ? "" : nodes.getFirst().path("jmhVersion").asText("");
    return Optional.of(new JmhFile(file.path(), "JMH's JSON", version, false, results, notes));
  }

  /** {@code jq -s} wraps the arrays that it joins in another. */
  private static Stream<JsonNode> elements(JsonNode array) {
    return array
        .valueStream()
        .flatMap(node -> node.isArray() ? node.valueStream() : Stream.of(node));
  }

  private static JmhSetup setup(JsonNode node) {
    String version = node.path("vmVersion").asText(node.path("jdkVersion").asText(""));
    return new JmhSetup(
        (node.path("vmName").asText("") + " " + version).strip(),
        node.path("jvm").asText(""),
        node.path("jvmArgs").valueStream().map(JsonNode::asText).toList(),
        Math.max(1, node.path("measurementBatchSize").asInt(1)));
  }

  private static JmhScore score(JsonNode metric) {
    String unit = metric.path("scoreUnit").asText("");
    double error = metric.path("scoreError").asDouble(Double.NaN);
    JsonNode raw = metric.path("rawData");
    if (!raw.isEmpty()) {
      List<Double> forks =
          raw.valueStream()
              .map(
                  fork ->
                      fork.valueStream()
                          .mapToDouble(JsonNode::asDouble)
                          .average()
                          .orElse(Double.NaN))
              .toList();
      return new JmhScore(unit, forks, error, raw.valueStream().mapToInt(JsonNode::size).sum());
    }
    JsonNode histograms = metric.path("rawDataHistogram");
    List<Double> forks =
        histograms.isEmpty()
            ? List.of(metric.path("score").asDouble(Double.NaN))
            : histograms.valueStream().map(JmhJson::histogramMean).toList();
    return new JmhScore(unit, forks, error, Double.NaN);
  }

  private static double histogramMean(JsonNode fork) {
    double total = 0;
    double count = 0;
    for (JsonNode bin : fork.valueStream().flatMap(JsonNode::valueStream).toList()) {
      total += bin.path(0).asDouble() * bin.path(1).asDouble();
      count += bin.path(1).asDouble();
    }
    return total / count;
  }
}
