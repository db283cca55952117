package org.bankbench.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.check.VerdictText;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.Depth;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.Layer;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Requirement;
import org.bankbench.check.model.Rule;
import org.bankbench.check.model.Status;
import org.bankbench.check.worker.Verdict;
import org.bankbench.toolkit.userbank.sources.SolutionKind;

/** Prints the results of {@code check} for people, as they come. */
final class CheckText {
  private final PrintWriter out;
  private final CheckPlan plan;
  private boolean begun;

  CheckText(PrintWriter out, CheckPlan plan) {
    this.out = out;
    this.plan = plan;
  }

  void passedOver(String classAndReason) {
    out.println("Passed over: " + classAndReason.replaceAll("\\p{Cc}", "?"));
  }

  void begin(String name) {
    out.println(begun ? "\n" + name : name);
    out.flush();
    begun = true;
  }

  void layer(LayerResult result) {
    out.println("  " + VerdictText.line(result));
    out.flush();
  }

  /** Names the files and explains each failure; {@code options} name the bank or lock. */
  void verdict(Verdict verdict, Map<String, String> options) {
    out.print(VerdictText.scope(verdict.scope()).indent(2));
    for (LayerResult result : verdict.layers()) {
      for (Failure failure : result.failures()) {
        out.print("\n" + VerdictText.explain(failure));
        out.println("Replay: " + replay(verdict, result.layer(), options));
      }
    }
    if (!plan.keepGoing()
        && verdict.failures().stream().anyMatch(it -> it.rule() == Rule.SHARES_CARRIER)) {
      out.println(
          "Next:   Only virtual threads need this rule. For platform threads, add %s to run the other layers."
              .formatted(Shell.option("keep-going", null)));
    }
    out.flush();
  }

  void summary(List<Verdict> verdicts) {
    out.println();
    for (Status status : List.of(Status.PASSED, Status.INCOMPLETE, Status.SKIPPED, Status.FAILED)) {
      list(
          heading(status),
          verdicts,
          it -> it.status() == status && (status == Status.FAILED || !it.hasError()));
    }
    list("The checker failed, so check again", verdicts, Verdict::hasError);
    out.flush();
  }

  private void list(String heading, List<Verdict> verdicts, Predicate<Verdict> belongs) {
    List<String> names = verdicts.stream().filter(belongs).map(Verdict::name).toList();
    if (!names.isEmpty()) {
      out.println(heading + ": " + String.join(", ", names));
    }
  }

  private String heading(Status status) {
    return switch (status) {
      case PASSED -> "Passed" + chosenLayers();
      case INCOMPLETE -> "No fault found, but not every check ran";
      case SKIPPED -> "Not checked";
      case FAILED -> "FAILED";
    };
  }

  private String chosenLayers() {
    return plan.layers().size() == Layer.values().length
        ? ""
        : plan.layers().stream()
            .sorted()
            .map(Layer::label)
            .collect(Collectors.joining(", ", " (only ", " checked)"));
  }

  private String replay(Verdict verdict, Layer layer, Map<String, String> subject) {
    List<String> words = new ArrayList<>(List.of(Shell.subcommand("check")));
    subject.forEach((name, value) -> words.add(Shell.option(name, value)));
    words.add(Shell.option("layers", layer.label()));
    words.add(Shell.option("seed", Long.toString(plan.seed())));
    if (plan.depth() != Depth.STANDARD) {
      words.add(Shell.option("preset", plan.depth().label()));
    }
    if (verdict.subject().kind() == SolutionKind.BANK && !plan.requirements().isEmpty()) {
      Stream<String> names = plan.requirements().stream().sorted().map(Requirement::label);
      words.add(Shell.option("require", names.collect(Collectors.joining(","))));
    }
    if (plan.keepGoing()) {
      words.add(Shell.option("keep-going", null));
    }
    if (!plan.timeLimit().equals(CheckPlan.of(plan.depth()).timeLimit())) {
      words.add(Shell.option("time-limit", Long.toString(plan.timeLimit().toSeconds())));
    }
    words.removeIf(String::isEmpty);
    return String.join(" ", words);
  }
}
