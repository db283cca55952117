package org.bankbench.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.bankbench.bench.analysis.Comparison;
import org.bankbench.bench.analysis.Comparison.Change;
import org.bankbench.bench.analysis.Comparison.ChangeVerdict;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.Observation;
import org.jspecify.annotations.Nullable;

/** The output of {@code compare --json}. Spelled out, so that renaming a field cannot change it. */
final class CompareJson {
  private static final int SCHEMA_VERSION = 1;

  private CompareJson() {}

  static String of(Comparison comparison, double threshold, List<String> notes) {
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put("schemaVersion", SCHEMA_VERSION)
            .put("threshold", threshold)
            .put("regression", comparison.foundRegression());
    ArrayNode changes = root.putArray("changes");
    comparison.changes().forEach(change -> fill(changes.addObject(), change));
    comparison.warnings().forEach(root.putArray("warnings")::add);
    notes.forEach(root.putArray("notes")::add);
    return root.toPrettyString();
  }

  private static void fill(ObjectNode node, Change change) {
    Observation point = change.after();
    node.put("scenario", point.setup().scenario()).put("subject", point.subject());
    if (point.concurrency() == point.threads()) {
      node.put("threads", point.threads());
    } else {
      node.put("threads", point.concurrency());
    }
    fill(node.putObject("old"), change.before());
    fill(node.putObject("new"), point);
    node.put("ratio", known(change.ratio().value()))
        .put("ratioLow", known(change.ratio().low()))
        .put("ratioHigh", known(change.ratio().high()))
        .put("verdict", name(change.verdict()));
  }

  private static void fill(ObjectNode node, Observation point) {
    node.put("score", known(point.mean(Metric.OPS_PER_SECOND)))
        .put("unit", point.setup().unit())
        .put("status", point.status().label());
  }

  private static String name(ChangeVerdict verdict) {
    return switch (verdict) {
      case REGRESSION -> "regression";
      case BROKEN -> "broken";
      case IMPROVEMENT -> "improvement";
      case WITHIN_THRESHOLD -> "within-threshold";
      case WITHIN_NOISE -> "within-noise";
      case NO_INTERVAL -> "no-interval";
      case DISTURBED -> "disturbed";
      case NOT_COMPARABLE -> "not-comparable";
    };
  }

  /** JSON has no NaN. */
  private static @Nullable Double known(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
