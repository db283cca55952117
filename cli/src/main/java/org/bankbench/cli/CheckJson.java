package org.bankbench.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Requirement;
import org.bankbench.check.model.Scope;
import org.bankbench.check.model.Status;
import org.bankbench.check.worker.Verdict;

/** The output of {@code check --json}. Spelled out, so that renaming a field cannot change it. */
final class CheckJson {
  private static final int SCHEMA_VERSION = 1;

  private CheckJson() {}

  static String of(CheckPlan plan, List<Verdict> verdicts) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    root.put("schemaVersion", SCHEMA_VERSION);
    root.put("preset", plan.depth().label());
    root.put("seed", plan.seed());
    ArrayNode required = root.putArray("require");
    plan.requirements().stream().sorted().map(Requirement::label).forEach(required::add);
    root.putArray("banks");
    for (Verdict verdict : verdicts) {
      fill(root.withArray(verdict.subject().kind().noun() + "s").addObject(), verdict);
    }
    return root.toPrettyString();
  }

  private static void fill(ObjectNode node, Verdict verdict) {
    node.put(verdict.subject().kind().noun(), verdict.name())
        .put("status", verdict.status().label());
    if (!verdict.scope().equals(Scope.NONE)) {
      fill(node, verdict.scope());
    }
    ArrayNode layers = node.putArray("layers");
    verdict.layers().forEach(result -> fill(layers.addObject(), result));
  }

  private static void fill(ObjectNode node, LayerResult result) {
    node.put("layer", result.layer().label());
    node.put("path", result.path().label());
    node.put("status", result.status().label());
    ObjectNode counts = node.putObject("counts");
    result.counts().forEach(counts::put);
    node.put("note", result.note());
    if (result.status() == Status.FAILED) {
      fill(node.putObject("failure"), result.failures().getFirst());
      ArrayNode failures = node.putArray("failures");
      result.failures().forEach(failure -> fill(failures.addObject(), failure));
    }
  }

  private static void fill(ObjectNode node, Failure failure) {
    node.put("rule", failure.rule().label());
    node.put("statement", failure.rule().statement());
    node.put("problem", failure.problem());
    failure.calls().forEach(node.putArray("calls")::add);
    node.put("details", failure.details());
    node.put("advice", failure.rule().advice());
  }

  private static void fill(ObjectNode node, Scope scope) {
    scope.judged().forEach(node.putArray("judged")::add);
    scope.passedOver().forEach(node.putObject("passedOver")::put);
    node.put("suppliedInterface", scope.suppliedInterface());
    scope.uncheckedMethods().forEach(node.putArray("uncheckedMethods")::add);
  }
}
