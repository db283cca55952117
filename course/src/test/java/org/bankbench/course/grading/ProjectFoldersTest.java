package org.bankbench.course.grading;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bankbench.course.SampleClass;
import org.bankbench.course.SampleSolutions;
import org.bankbench.course.assignment.Assignment;
import org.bankbench.course.assignment.Rubric;
import org.bankbench.course.submission.Roster;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole projects, in Kotlin and Java, as students of other courses hand them in. */
@Execution(ExecutionMode.CONCURRENT)
class ProjectFoldersTest {
  @TempDir Path handedIn;
  @TempDir Path out;

  static List<String> students() {
    return SampleClass.all().stream().map(SampleClass.SampleProject::student).toList();
  }

  @Tag("slow")
  @ResourceLock(Resources.GLOBAL) // "passed" needs both CPUs for the memory-model layer.
  @ParameterizedTest
  @Execution(ExecutionMode.SAME_THREAD)
  @MethodSource("students")
  void eachProjectGetsTheGradeThatItDeserves(String student) throws Exception {
    SampleClass.SampleProject work = SampleClass.named(student);

    Grade grade = grade(Assignment.FINE, work.writeInto(handedIn));

    assertThat(brief(grade)).as(grade.feedback()).isEqualTo(work.grade());
  }

  @Test
  void theKotlinSolutionIsJudgedAndNotTheTemplateBesideIt() throws Exception {
    Grade grade = grade(Assignment.COARSE, SampleClass.named("unlocked-read").writeInto(handedIn));

    assertThat(brief(grade)).isEqualTo("25 failed atomic-read");
    assertThat(grade.feedback())
        .contains(
            "Judged:      src/Bank.kt, src/BankImpl.kt\n",
            "Passed over: java/BankImpl.java (outside the source folders)",
            "Passed over: test/FunctionalTest.kt (tests)",
            "source.money -= amount");
  }

  @Test
  void workThatIsUnclearGetsNoPointsAndNoZero() throws Exception {
    Grade grade = grade(Assignment.FINE, SampleClass.named("both-languages").writeInto(handedIn));

    assertThat(grade.feedback())
        .contains("unclear, not graded", "both src/BankImpl.java and src/BankImpl.kt");
    assertThat(Files.readAllLines(out.resolve("grades.csv")))
        .contains("ann,,100,unclear,,,,,,unclear,,");
    assertThat(out.resolve("summary.txt")).content().doesNotContain("Mean");
  }

  @Test
  void twoBanksOfDifferentNamesAreUnclearToo() throws Exception {
    SampleSolutions.write(
        handedIn.resolve("src/MyBank.java"), SampleSolutions.solution(Assignment.FINE));
    SampleSolutions.write(
        handedIn.resolve("src/NoSnapshotBank.java"), SampleSolutions.broken("NoSnapshotBank"));

    assertThat(grade(Assignment.FINE, handedIn).feedback())
        .contains("unclear, not graded", "MyBank, NoSnapshotBank");
  }

  @Tag("slow")
  @ResourceLock(Resources.GLOBAL)
  @ParameterizedTest
  @Execution(ExecutionMode.SAME_THREAD)
  @CsvSource({
    "LOCKFREE, LockFree.kt, 100 passed",
    "LOCKFREE, Fine.kt, 0 failed lock-free",
    "STM, LockFree.kt, 0 failed allowed-tools",
    "STM, Fine.kt, 0 failed allowed-tools"
  })
  void kotlinsLocksAndAtomicsCountAsTheJdks(Assignment assignment, String file, String expected)
      throws Exception {
    SampleSolutions.write(handedIn.resolve("src/Bank.kt"), SampleSolutions.projectFile("Bank.kt"));
    SampleSolutions.write(handedIn.resolve("src/BankImpl.kt"), SampleSolutions.projectFile(file));

    Grade grade = grade(assignment, handedIn);

    assertThat(brief(grade)).as(grade.feedback()).isEqualTo(expected);
  }

  private Grade grade(Assignment assignment, Path work) throws InterruptedException {
    try (GradeBook book = GradeBook.open(out, Rubric.standard(assignment))) {
      Grade grade = book.grade(new Roster.Student("ann", work));
      book.finish(List.of(grade));
      return grade;
    }
  }

  private static String brief(Grade grade) {
    String kinds =
        grade.examination().marks().isEmpty() ? "" : String.join(" ", grade.mistakeKinds());
    return ((grade.hasPoints() ? grade.points() : "") + " " + grade.outcome().label() + " " + kinds)
        .strip();
  }
}
