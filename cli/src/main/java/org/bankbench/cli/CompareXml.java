package org.bankbench.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.bankbench.bench.analysis.Comparison;
import org.bankbench.bench.analysis.Comparison.Change;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.report.render.ChangeText;
import org.bankbench.toolkit.JUnitXml.Outcome;
import org.bankbench.toolkit.JUnitXml.Suite;
import org.bankbench.toolkit.JUnitXml.TestCase;

/** The file of {@code compare --junit}: a suite for each scenario, and a test for each point. */
final class CompareXml {
  private CompareXml() {}

  static List<Suite> of(Comparison comparison) {
    List<Suite> suites = new ArrayList<>();
    String warnings = String.join("\n", comparison.warnings());
    comparison.changes().stream()
        .collect(
            groupingBy(
                change -> change.after().setup().scenario(),
                LinkedHashMap::new,
                mapping(change -> testCase(change, warnings), toList())))
        .forEach(
            (scenario, tests) ->
                suites.add(new Suite(scenario.isEmpty() ? "bankbench" : scenario, tests)));
    return suites;
  }

  private static TestCase testCase(Change change, String warnings) {
    String name = change.after().subject() + " at " + Words.threads(change.after().concurrency());
    String line = ChangeText.line(change);
    if (change.verdict().isWorse()) {
      return new TestCase(name, Outcome.FAILED, line, (line + "\n" + warnings).strip());
    }
    return new TestCase(
        name, change.verdict().isUndecided() ? Outcome.SKIPPED : Outcome.PASSED, line, line);
  }
}
