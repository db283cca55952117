package org.bankbench.course.grading;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.bankbench.course.assignment.Criterion;
import org.bankbench.course.exam.ExamOutcome;
import org.bankbench.course.exam.Examination;
import org.bankbench.course.exam.Mark;
import org.bankbench.course.exam.Mistake;
import org.bankbench.toolkit.JUnitXml;
import org.bankbench.toolkit.JUnitXml.Outcome;
import org.bankbench.toolkit.JUnitXml.Suite;
import org.bankbench.toolkit.JUnitXml.TestCase;

/** {@code junit.xml}: a suite for each student, with a test for each criterion. */
final class GradesXml {
  private GradesXml() {}

  static String of(List<Grade> grades) {
    return JUnitXml.of(grades.stream().map(GradesXml::suite).toList());
  }

  private static Suite suite(Grade grade) {
    Examination examination = grade.examination();
    List<TestCase> cases = new ArrayList<>();
    for (Criterion criterion : Criterion.values()) {
      cases.add(testCase(examination, criterion.label(), examination.mark(criterion)));
    }
    if (grade.rubric().speedWorth() > 0) {
      cases.add(testCase(examination, "speed", grade.speedMark().orElseThrow()));
    }
    return new Suite(grade.student(), cases);
  }

  private static TestCase testCase(Examination examination, String name, Mark mark) {
    if (examination.marks().isEmpty()) {
      // As skips, these would leave the build of a submission that does not compile green.
      Outcome outcome = examination.outcome() == ExamOutcome.ERROR ? Outcome.ERROR : Outcome.FAILED;
      return new TestCase(name, outcome, examination.outcome().label(), examination.remark());
    }
    Outcome outcome =
        switch (mark.status()) {
          case PASSED -> Outcome.PASSED;
          case FAILED -> Outcome.FAILED;
          case INCOMPLETE, SKIPPED -> Outcome.SKIPPED;
        };
    return mark.mistakes().isEmpty()
        ? new TestCase(name, outcome, String.join("; ", mark.log()), "")
        : new TestCase(
            name,
            outcome,
            mark.mistakes().stream().map(Mistake::rule).distinct().collect(joining("; ")),
            mark.mistakes().stream().map(Mistake::explanation).collect(joining("\n")));
  }
}
