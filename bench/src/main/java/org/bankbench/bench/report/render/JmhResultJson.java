package org.bankbench.bench.report.render;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.bankbench.bench.plan.Effort;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Fork;
import org.bankbench.bench.results.Jvm;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.PointResult;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.Results;
import org.bankbench.bench.results.Setup;

/**
 * A run as JMH's {@code -rf json} would write it, for dashboards. A turn is an iteration, and the
 * error is JMH's: half a 99.9% interval that treats the iterations of all forks as independent.
 */
public final class JmhResultJson {
  private static final double CONFIDENCE = 0.999;
  private static final double[] PERCENTILES = {
    0, 50, 90, 95, 99, 99.9, 99.99, 99.999, 99.9999, 100
  };
  private static final String JMH_VERSION = jmhVersion();

  /** Inverting Student's distribution is slow, and most points have the same number of turns. */
  private final Map<Long, Double> quantiles = new HashMap<>();

  private JmhResultJson() {}

  /** Returns the points that have a score, in the order of the plan. */
  public static String of(Results run) {
    Map<PointResult.Key, PointResult> results = new HashMap<>();
    run.points().forEach(result -> results.put(result.key(), result));
    JmhResultJson writer = new JmhResultJson();
    ArrayNode all = JsonNodeFactory.instance.arrayNode();
    for (Point point : run.plan().points()) {
      PointResult result = results.get(PointResult.Key.of(point));
      if (result != null && result.status().scored() && !result.forks().isEmpty()) {
        ObjectNode entry = all.addObject();
        describe(entry, run.jvm(), point, result);
        writer.addMetrics(entry, result.forks());
      }
    }
    return all.toPrettyString() + "\n";
  }

  private static void describe(ObjectNode entry, Jvm jvm, Point point, PointResult result) {
    Effort effort = point.effort();
    entry
        .put("jmhVersion", JMH_VERSION)
        .put("benchmark", "org.bankbench.Run." + point.workload().suite())
        .put("mode", "thrpt")
        .put("threads", point.threads())
        .put("forks", result.forks().size())
        .put("jvm", "java");
    Stream.of(
            Objects.requireNonNullElse(jvm.inheritedFlags(), List.<String>of()),
            jvm.flags(),
            effort.jvmFlags())
        .flatMap(List::stream)
        .forEach(entry.putArray("jvmArgs")::add);
    entry
        .put("jdkVersion", jvm.version().replaceFirst("\\+.*", ""))
        .put("vmName", jvm.name())
        .put("vmVersion", jvm.version())
        .put("warmupIterations", effort.warmupIterations())
        .put("warmupTime", effort.iterationMillis() + " ms")
        .put("warmupBatchSize", 1)
        .put("measurementIterations", effort.iterations())
        .put("measurementTime", effort.iterationMillis() + " ms")
        .put("measurementBatchSize", 1);
    // Dashboards tell results apart by name and parameters alone. So the threads are one too, and
    // a fallback's or a disturbed score never joins the history of proper ones.
    ObjectNode parameters = entry.putObject("params").put("scenario", point.scenario());
    if (result.status() != PointStatus.OK) {
      parameters.put("status", result.status().label());
    }
    parameters.put("subject", result.subject()).put("threads", String.valueOf(point.threads()));
  }

  private void addMetrics(ObjectNode entry, List<Fork> forks) {
    addMetric(
        entry.putObject("primaryMetric"),
        Setup.OPS_PER_SECOND,
        forks,
        turn -> turn.getOrDefault(Metric.OPS_PER_SECOND, 0.0));
    ObjectNode secondary = entry.putObject("secondaryMetrics");
    if (forks.stream()
        .flatMap(fork -> fork.samples().stream())
        .allMatch(turn -> turn.containsKey(Metric.ALLOCATED_BYTES))) {
      addMetric(
          secondary.putObject("gc.alloc.rate.norm"),
          "B/op",
          forks,
          turn ->
              turn.getOrDefault(Metric.ALLOCATED_BYTES, 0.0)
                  / Math.max(1, turn.getOrDefault(Metric.OPERATIONS, 0.0)));
    }
  }

  private void addMetric(
      ObjectNode metric,
      String unit,
      List<Fork> forks,
      ToDoubleFunction<Map<Metric, Double>> figure) {
    DescriptiveStatistics turns = new DescriptiveStatistics();
    ArrayNode raw = metric.arrayNode();
    for (Fork fork : forks) {
      ArrayNode own = raw.addArray();
      for (Map<Metric, Double> turn : fork.samples()) {
        own.add(figure.applyAsDouble(turn));
        turns.addValue(figure.applyAsDouble(turn));
      }
    }
    double score = turns.getMean();
    double error = error(turns);
    // Jackson writes NaN as a string, as JMH does.
    metric.put("score", score).put("scoreError", error);
    metric.putArray("scoreConfidence").add(score - error).add(score + error);
    ObjectNode percentiles = metric.putObject("scorePercentiles");
    for (double rank : PERCENTILES) {
      percentiles.put(String.valueOf(rank), rank == 0 ? turns.getMin() : turns.getPercentile(rank));
    }
    metric.put("scoreUnit", unit).set("rawData", raw);
  }

  /** JMH gives no error for two iterations or fewer. */
  private double error(DescriptiveStatistics turns) {
    if (turns.getN() <= 2) {
      return Double.NaN;
    }
    double quantile =
        quantiles.computeIfAbsent(
            turns.getN(),
            count ->
                new TDistribution(count - 1.0).inverseCumulativeProbability((1 + CONFIDENCE) / 2));
    return quantile * turns.getStandardDeviation() / Math.sqrt((double) turns.getN());
  }

  private static String jmhVersion() {
    try (InputStream file = JmhResultJson.class.getResourceAsStream("/jmh.properties")) {
      Properties properties = new Properties();
      properties.load(Objects.requireNonNull(file, "jmh.properties"));
      return properties.getProperty("jmh.version", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
