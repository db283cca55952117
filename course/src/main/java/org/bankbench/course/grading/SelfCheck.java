package org.bankbench.course.grading;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bankbench.course.assignment.Rubric;
import org.bankbench.course.exam.ExamProcess;
import org.bankbench.course.submission.Solution;
import org.bankbench.toolkit.ChildJvm;

/** The teacher's grading, called by the test in a student's project. */
public final class SelfCheck {
  private SelfCheck() {}

  /** Grades a project's sources by the rubric in its folder. */
  public static Grade grade(Path project) throws InterruptedException {
    Rubric rubric = Rubric.read(project.resolve(Rubric.FILE_NAME));
    Solution solution = Solution.read(project, rubric.assignment());
    // The folders on a test's class path hold the student's classes, wherever an IDE puts them.
    List<Path> jars = ChildJvm.classPath().stream().filter(Files::isRegularFile).toList();
    return new Grade(
        "Your solution",
        ExamProcess.examine(solution, rubric.setting(), jars).withFiles(solution.selection()),
        rubric);
  }
}
