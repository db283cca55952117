package org.bankbench.course.grading;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.bankbench.check.model.Status;
import org.bankbench.course.assignment.Criterion;
import org.bankbench.course.assignment.Rubric;
import org.bankbench.course.exam.ExamOutcome;
import org.bankbench.course.exam.Examination;
import org.bankbench.course.exam.Mark;
import org.bankbench.course.exam.Mistake;

/** A student's examination, valued by a rubric. */
public record Grade(String student, Examination examination, Rubric rubric) {
  public ExamOutcome outcome() {
    return examination.outcome();
  }

  /** Says whether nothing was found that costs points. */
  public boolean faultless() {
    return (outcome() == ExamOutcome.PASSED || outcome() == ExamOutcome.INCOMPLETE)
        && speedPoints() == rubric.speedWorth();
  }

  /**
   * Says whether {@link #points} counts. Unclear work, and work on which the grader failed, is not
   * graded at all, which differs from 0 points.
   */
  public boolean hasPoints() {
    return outcome() != ExamOutcome.UNCLEAR && outcome() != ExamOutcome.ERROR;
  }

  public int points() {
    return Stream.of(Criterion.values()).mapToInt(this::points).sum() + speedPoints();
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

  /** Says whether the solution was timed, and kept the rubric's limit. */
  boolean isFastEnough() {
    Rubric.SpeedLimit limit = rubric.speed();
    Double slowdown = examination.slowdown();
    return limit != null && slowdown != null && slowdown <= limit.maxSlowdown();
  }

  int speedPoints() {
    return unmet().isEmpty() && isFastEnough() ? rubric.speedWorth() : 0;
  }

  /** Returns the rubric's speed limit as a mark; empty if there is nothing to say of it. */
  Optional<Mark> speedMark() {
    Rubric.SpeedLimit limit = rubric.speed();
    Double slowdown = examination.slowdown();
    if (limit == null || (limit.points() == 0 && (slowdown == null || isFastEnough()))) {
      return Optional.empty();
    }
    if (slowdown == null) {
      String why = "not timed: the bank must be linearizable, and last for millions of transfers";
      return Optional.of(new Mark(Status.SKIPPED, List.of(why), List.of()));
    }
    String seen =
        String.format(
            Locale.ROOT,
            "on one thread, a transfer takes %,.0f times as long as in the sequential bank; the limit is %,d",
            slowdown,
            limit.maxSlowdown());
    return Optional.of(
        new Mark(isFastEnough() ? Status.PASSED : Status.FAILED, List.of(seen), List.of()));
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
