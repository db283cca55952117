package assignment;

import static org.junit.jupiter.api.Assertions.fail;

import java.nio.file.Path;
import org.bankbench.course.grading.Grade;
import org.bankbench.course.grading.SelfCheck;
import org.junit.jupiter.api.Test;

/** Runs the checks that your teacher runs. Add tests of your own beside it if you like. */
class AssignmentTest {
  @Test
  void theSolutionMeetsTheRubric() throws InterruptedException {
    System.out.println("Checking {{file}}; a right solution takes longest...");
    Grade grade = SelfCheck.grade(Path.of(""));
    System.out.println(grade.feedback());
    if (!grade.faultless()) {
      fail(grade.headline() + ". Read the feedback above, and README.md.");
    }
  }
}
