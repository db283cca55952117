package org.bankbench.course.exam;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bankbench.check.model.CheckPlan;
import org.bankbench.check.model.Depth;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Scope;
import org.bankbench.check.model.Status;
import org.bankbench.check.worker.BankRunner;
import org.bankbench.course.SampleSolutions;
import org.bankbench.course.assignment.Assignment;
import org.bankbench.course.assignment.Criterion;
import org.bankbench.course.assignment.Rubric;
import org.bankbench.course.grading.Grade;
import org.bankbench.course.probe.Probe;
import org.bankbench.course.probe.SpeedProbe;
import org.bankbench.toolkit.userbank.UserBank;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Points go only for what is the student's fault, and what costs none still gets a word. */
@Execution(ExecutionMode.CONCURRENT)
class FairnessTest {
  private static final Rubric STANDARD = Rubric.standard(Assignment.COARSE);

  @TempDir Path folder;

  @Test
  void theSequentialModelAloneIsNoSolution() throws Exception {
    String model = SampleSolutions.depositing("").replace("MyBank", "SequentialBank");

    Grade grade = Exams.grade(Assignment.COARSE, model, folder);

    assertThat(grade.feedback()).contains("unclear, not graded", "no solution was found");
  }

  @Test
  void aCrashOfTheCompilerIsAnErrorToBeTriedAgain() throws Exception {
    String deep = "class A { int x = " + "(".repeat(50_000) + "1" + ")".repeat(50_000) + "; }";

    assertThat(Exams.grade(Assignment.COARSE, deep, folder).examination())
        .returns(ExamOutcome.ERROR, Examination::outcome)
        .returns(false, Examination::canBeReused);
  }

  @Test
  void aBankThatSleepsIsTimedAsFarSlowerThanTheReference() throws Exception {
    String sleeping =
        SampleSolutions.edited(
            SampleSolutions.depositing(""),
            "void transfer.*",
            "$0 java.util.concurrent.locks.LockSupport.parkNanos(5_000_000);");
    UserBank bank = Exams.examiner(Assignment.COARSE, sleeping, folder).compile().bank();

    LayerResult timed = BankRunner.of(bank, CheckPlan.of(Depth.QUICK)).run(Probe.SPEED);

    assertThat(SpeedProbe.slowdown(timed)).isGreaterThan(1_000);
  }

  @Test
  void slowWorkGetsARemarkOrLosesThePointsThatTheRubricGivesToSpeed() {
    var paying =
        new Rubric(STANDARD.setting(), STANDARD.points(), Set.of(), new Rubric.SpeedLimit(100, 10));

    assertThat(graded(20, STANDARD).feedback()).contains("100 of 100").doesNotContain("slow");
    assertThat(graded(5_000, STANDARD).feedback()).contains("100 of 100", "slow", "5,000 times");
    assertThat(graded(20, paying).headline()).endsWith("110 of 110 points");
    assertThat(graded(5_000, paying).feedback()).containsPattern("(?s)100 of 110.*speed +FAILED");
  }

  private static Grade graded(double slowdown, Rubric rubric) {
    Map<Criterion, Mark> marks = new EnumMap<>(Criterion.class);
    for (Criterion criterion : Criterion.values()) {
      marks.put(criterion, new Mark(Status.PASSED, List.of(), List.of()));
    }
    return new Grade(
        "ann", new Examination(ExamOutcome.PASSED, "", marks, Scope.NONE, slowdown), rubric);
  }
}
