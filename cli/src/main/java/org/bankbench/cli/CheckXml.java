package org.bankbench.cli;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.bankbench.check.VerdictText;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.worker.Verdict;
import org.bankbench.toolkit.JUnitXml.Outcome;
import org.bankbench.toolkit.JUnitXml.Suite;
import org.bankbench.toolkit.JUnitXml.TestCase;

/** The file of {@code check --junit}: a suite for each bank or lock, and a test for each line. */
final class CheckXml {
  private CheckXml() {}

  static List<Suite> of(List<Verdict> verdicts) {
    return verdicts.stream()
        .map(it -> new Suite(it.name(), it.layers().stream().map(CheckXml::testCase).toList()))
        .toList();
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
