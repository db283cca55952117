package org.bankbench.cli;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.bankbench.check.VerdictText;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.worker.Verdict;
import org.bankbench.toolkit.JUnitXml;
import org.bankbench.toolkit.JUnitXml.Outcome;
import org.bankbench.toolkit.JUnitXml.Suite;
import org.bankbench.toolkit.JUnitXml.TestCase;

/** The file of {@code check --junit}: a suite for each bank or lock, and a test for each line. */
final class CheckXml {
  private CheckXml() {}

  static String of(List<Verdict> verdicts) {
    return JUnitXml.of(
        verdicts.stream()
            .map(it -> new Suite(it.name(), it.layers().stream().map(CheckXml::testCase).toList()))
            .toList());
  }

  /** Stands in the file meanwhile, so that an interrupted check leaves no earlier pass behind. */
  static String unfinished() {
    var test = new TestCase("check", Outcome.ERROR, "the check did not finish", "");
    return JUnitXml.of(List.of(new Suite("bankbench", List.of(test))));
  }

  private static TestCase testCase(LayerResult result) {
    String name = result.label();
    String work = VerdictText.work(result);
    return switch (result.status()) {
      case PASSED -> new TestCase(name, Outcome.PASSED, "", work);
      case FAILED ->
          new TestCase(
              name,
              Outcome.FAILED,
              result.failures().getFirst().problem(),
              result.failures().stream().map(VerdictText::explain).collect(joining("\n")));
      case INCOMPLETE, SKIPPED ->
          new TestCase(name, result.isError() ? Outcome.ERROR : Outcome.SKIPPED, work, "");
    };
  }
}
