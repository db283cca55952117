package org.bankbench.course.grading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.parsers.DocumentBuilderFactory;
import org.bankbench.course.SampleSolutions;
import org.bankbench.course.assignment.Assignment;
import org.bankbench.course.assignment.Criterion;
import org.bankbench.course.assignment.Rubric;
import org.bankbench.course.exam.ExamOutcome;
import org.bankbench.course.exam.Examination;
import org.bankbench.course.submission.FileNames;
import org.bankbench.course.submission.Roster;
import org.bankbench.toolkit.BadInputException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.w3c.dom.Document;

@Execution(ExecutionMode.CONCURRENT)
class GradeBookTest {
  private static final Rubric RUBRIC = Rubric.standard(Assignment.FINE);

  @TempDir Path handedIn;
  @TempDir Path out;
  private int reused;

  @Test
  void theFilesKeepStudentsTextAsText() throws Exception {
    handIn("=1+1;@A1", "class A { <b>&\033 }");
    SampleSolutions.zip(FileNames.in(handedIn, "Иванов, \"李\".zip"), UTF_8, "../A.java", "");

    grade(RUBRIC);

    assertThat(Files.readString(out.resolve("grades.csv")).lines())
        .containsExactly(
            "\uFEFFstudent,points,max_points,status,contract,own_rule,linearizability,stress,"
                + "memory_model,mistakes,speed,slowdown",
            "'=1+1;'@A1,0,100,does-not-compile,0,0,0,0,0,does-not-compile,0,",
            "\"Иванов, \"\"李\"\"\",0,100,refused,0,0,0,0,0,refused,0,");
    assertThat(Files.readString(FileNames.in(out.resolve("feedback"), "Иванов, \"李\".txt")))
        .contains("'../A.java' leads out");
    Document xml =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(out.resolve("junit.xml").toFile());
    assertThat(xml.getElementsByTagName("failure").item(0).getTextContent())
        .contains("MyBank.java:1", "<b>&?");
  }

  @Test
  void aCheckThatWasKilledIsNotHeldAgainstTheStudent() throws Exception {
    handIn("ann", SampleSolutions.depositing("Runtime.getRuntime().halt(137);"));

    Grade grade = grade(RUBRIC).getFirst();

    assertThat(grade.headline()).isEqualTo("error, not graded");
    assertThat(grade.examination())
        .returns(ExamOutcome.ERROR, Examination::outcome)
        .returns(false, Examination::canBeReused);
  }

  @Test
  void aSecondRunExaminesOnlyWhatIsNewAndLosesNoGrades() throws Exception {
    handIn("ann", SampleSolutions.depositing("System.exit(0);"));
    List<Grade> first = grade(RUBRIC);
    String before = Files.readString(out.resolve("grades.csv"));
    handIn("bob", "not Java");

    List<Grade> second =
        grade(new Rubric(RUBRIC.setting(), Map.of(Criterion.CONTRACT, 7), Set.of(), null));

    assertThat(reused).isEqualTo(1);
    assertThat(second.getFirst().examination()).isEqualTo(first.getFirst().examination());
    assertThat(second)
        .extracting(Grade::headline)
        .containsExactly("failed, 0 of 7 points", "does-not-compile, 0 of 7 points");
    assertThat(Files.readString(out.resolve("grades-earlier-1.csv"))).isEqualTo(before);
  }

  @Test
  void aFolderWithOtherFilesIsLeftAlone() throws IOException {
    Files.writeString(out.resolve("grades.csv"), "mine");

    assertThatThrownBy(() -> GradeBook.open(out, RUBRIC)).isInstanceOf(BadInputException.class);
  }

  @Tag("slow")
  @Test
  void workThatWrecksItsJvmHarmsNobodyElse() throws Exception {
    handIn("a", SampleSolutions.depositing("while (true) {}"));
    handIn("b", SampleSolutions.depositing("while (true) System.out.println(amount);"));
    handIn("c", SampleSolutions.depositing("amount = new long[1 << 30].length;"));
    handIn("d", "class A { int x = " + "(".repeat(50_000) + "1" + ")".repeat(50_000) + "; }");
    handIn("e", SampleSolutions.broken("NoSnapshotBank"));
    handIn(
        "f", SampleSolutions.edited(SampleSolutions.broken("NoSnapshotBank"), "BUG", "the same"));
    handIn("g", SampleSolutions.solution(Assignment.FINE));

    List<Grade> grades = grade(RUBRIC);

    assertThat(grades)
        .extracting(grade -> grade.points() + " " + grade.mistakeKinds())
        .containsExactly(
            "0 [no-deadlock]",
            "0 [no-deadlock]",
            "0 [memory-limit]",
            "0 [error]",
            "25 [atomic-total]",
            "25 [atomic-total]",
            "100 []");
    assertThat(Files.readString(out.resolve("summary.txt")))
        .containsPattern("whom:\n +2  atomic-total.*\n +e, f\n");
  }

  private void handIn(String student, String source) throws IOException {
    SampleSolutions.write(handedIn.resolve(student).resolve("MyBank.java"), source);
  }

  private List<Grade> grade(Rubric rubric) throws InterruptedException {
    List<Grade> grades = new ArrayList<>();
    try (GradeBook book = GradeBook.open(out, rubric)) {
      for (Roster.Student student : Roster.of(List.of(handedIn), _ -> false).students()) {
        grades.add(book.grade(student));
      }
      book.finish(grades);
      reused = book.reused();
    }
    return grades;
  }
}
