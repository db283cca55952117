package org.bankbench.course.exam;

import java.io.IOException;
import java.nio.file.Path;
import org.bankbench.course.SampleSolutions;
import org.bankbench.course.assignment.Assignment;
import org.bankbench.course.assignment.Rubric;
import org.bankbench.course.grading.Grade;
import org.bankbench.toolkit.userbank.sources.Language;

/** Grades a source with the compiler of this JVM, which is warm and so saves seconds. */
final class Exams {
  private Exams() {}

  static Grade grade(Assignment assignment, String source, Path folder)
      throws IOException, InterruptedException {
    Examination examination = examiner(assignment, source, folder).examine();
    return new Grade("test", examination, Rubric.standard(assignment));
  }

  static Examiner examiner(Assignment assignment, String source, Path folder) throws IOException {
    Path file =
        SampleSolutions.write(folder.resolve("in/" + assignment.fileToEdit(Language.JAVA)), source);
    return new Examiner(Rubric.standard(assignment).setting(), file.getParent());
  }
}
