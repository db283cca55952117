package org.bankbench.course.grading;

import java.util.List;
import java.util.stream.Stream;
import org.bankbench.course.assignment.Criterion;
import org.bankbench.course.assignment.Rubric;
import org.bankbench.course.exam.ExamOutcome;
import org.bankbench.course.exam.Examination;
import org.bankbench.course.exam.Mistake;

/** A student's examination, valued by a rubric. */
public record Grade(String student, Examination examination, Rubric rubric) {
  public ExamOutcome outcome() {
    return examination.outcome();
  }

  /** Says whether nothing was found wrong. */
  public boolean faultless() {
    return outcome() == ExamOutcome.PASSED || outcome() == ExamOutcome.INCOMPLETE;
  }

  /**
   * Says whether {@link #points} counts. Unclear work, and work on which the grader failed, is not
   * graded at all, which differs from 0 points.
   */
  public boolean hasPoints() {
    return outcome() != ExamOutcome.UNCLEAR && outcome() != ExamOutcome.ERROR;
  }

  public int points() {
    return Stream.of(Criterion.values()).mapToInt(this::points).sum();
  }

  /** Returns the outcome and the points in a few words. */
  public String headline() {
    return outcome().label()
        + ", "
        + (hasPoints() ? points() + " of " + rubric.maxPoints() + " points" : "not graded");
  }

  /** Returns everything that the student is told. */
  public String feedback() {
    return Feedback.of(this);
  }

  int points(Criterion criterion) {
    return unmet().isEmpty() && examination.mark(criterion).earns() ? rubric.worth(criterion) : 0;
  }

  /** Returns the required criteria that were not met. */
  List<Criterion> unmet() {
    return rubric.required().stream().filter(it -> !examination.mark(it).earns()).sorted().toList();
  }

  /** Returns the kinds of mistake, each once; for work that never ran, why not. */
  List<String> mistakeKinds() {
    return examination.marks().isEmpty()
        ? List.of(outcome().label())
        : examination.mistakes().stream().map(Mistake::kind).distinct().toList();
  }
}
