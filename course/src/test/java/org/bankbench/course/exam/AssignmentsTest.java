package org.bankbench.course.exam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bankbench.course.SampleSolutions.edited;
import static org.bankbench.course.SampleSolutions.solution;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.bankbench.course.assignment.Assignment;
import org.bankbench.course.assignment.Criterion;
import org.bankbench.course.assignment.Materials;
import org.bankbench.course.grading.Grade;
import org.bankbench.rtm.Rtm;
import org.bankbench.toolkit.userbank.sources.Language;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

@Execution(ExecutionMode.CONCURRENT)
class AssignmentsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void theStarterCompilesAndFailsWithGuidance(Assignment assignment) throws Exception {
    Grade grade =
        Exams.grade(assignment, Materials.source(assignment.fileToEdit(Language.JAVA)), folder);

    assertThat(grade.headline()).isEqualTo("failed, 0 of 100 points");
    assertThat(grade.feedback())
        .containsPattern("write \\w+ in " + assignment.fileToEdit(Language.JAVA));
    assertThat(grade.feedback()).contains("still a placeholder").doesNotContain("exit or halt");
  }

  /** The STM solution takes four times as long as the others, so it must not be left to the end. */
  static Stream<Assignment> slowestFirst() {
    return Stream.concat(Stream.of(Assignment.STM), Stream.of(Assignment.values())).distinct();
  }

  @ParameterizedTest
  @MethodSource("slowestFirst")
  void aRightSolutionGetsFullPoints(Assignment assignment) throws Exception {
    Grade grade = Exams.grade(assignment, solution(assignment), folder);

    assertThat(grade.points()).as(grade.feedback()).isEqualTo(100);
    assertThat(grade.faultless()).isTrue();
    if (assignment == Assignment.HTM) {
      assertThat(grade.feedback())
          .containsPattern("stress +passed.*fallback: ")
          .containsPattern(
              Rtm.isUsable()
                  ? "hardware: .* [1-9][\\d,]* hardware commits"
                  : "Real transactions were not checked");
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "FINE, COARSE, fine-grained",
    "READ_WRITE, FINE, shared-reads",
    "LOCKFREE, FINE, lock-free"
  })
  void aRightBankOfAnotherKindGetsNothing(Assignment set, Assignment solved, String kind)
      throws Exception {
    Grade grade = Exams.grade(set, solution(solved), folder);

    assertThat(grade.examination().mistakes()).extracting(Mistake::kind).containsExactly(kind);
    assertThat(grade.points()).isZero();
  }

  @Test
  void aWrongExceptionCostsOnlyTheContract() throws Exception {
    String source =
        edited(
            solution(Assignment.COARSE),
            "long withdraw.*\\s*.*",
            "$0 if (amount > balances[index]) throw new IllegalArgumentException();");

    Grade grade = Exams.grade(Assignment.COARSE, source, folder);

    assertThat(grade.headline()).as(grade.feedback()).isEqualTo("failed, 75 of 100 points");
    assertThat(grade.examination().mistakes())
        .extracting(Mistake::kind)
        .containsExactly("right-refusal");
  }

  @Test
  void aBankThatDoesNothingEarnsNothingForHavingNoRace() throws Exception {
    String source = edited(solution(Assignment.COARSE), "balances.to. = credited;", "");

    Grade grade = Exams.grade(Assignment.COARSE, source, folder);

    assertThat(grade.headline()).isEqualTo("failed, 0 of 100 points");
    assertThat(grade.examination().mistakes())
        .extracting(Mistake::kind)
        .containsExactly("right-result");
  }

  @Test
  void aRacyBankKeepsTheContractsPointsAndCannotWinMoreByLuck() throws Exception {
    String racy = edited(solution(Assignment.COARSE), "synchronized long deposit", "long deposit");

    Grade grade = Exams.grade(Assignment.COARSE, racy, folder);

    assertThat(grade.headline()).isEqualTo("failed, 25 of 100 points");
    assertThat(grade.examination().mark(Criterion.STRESS).log())
        .containsExactly("not run: the bank must be linearizable first");
    assertThat(grade.feedback())
        .contains("The interleaving:", "MyBank.java:", "balances[index] = BankRules.credited(");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          COARSE   | own-work      | Object o = new org.bankbench.coarse.CoarseProviders.CoarseProvider();
          FINE     | own-work      | Bank b = new org.bankbench.api.SequentialBank(1);
          LOCKFREE | own-work      | Object o = org.bankbench.api.BankRegistry.load();
          COARSE   | own-work      | Object f() throws Exception { return Class.forName("x"); }
          COARSE   | own-work      | Object o = java.util.ServiceLoader.load(Bank.class);
          FINE     | own-work      | native void unseen();
          HTM      | own-work      | Object o = new org.bankbench.rtm.ElidedLock();
          LOCK     | own-work      | Object o = org.bankbench.locks.LockKind.MCS;
          LOCK     | allowed-tools | Object o = new java.util.concurrent.locks.ReentrantLock(true);
          LOCK     | allowed-tools | void f() { synchronized (this) {} }
          STM      | allowed-tools | synchronized void f() {}
          STM      | allowed-tools | volatile int flag;
          STM      | allowed-tools | Object o = new java.util.Hashtable<>();
          LOCK     | allowed-tools | Object o = java.util.Collections.synchronizedList(null);
          """)
  void borrowedWorkAndBarredToolsPassNothing(Assignment assignment, String kind, String member)
      throws Exception {
    String source = edited(solution(assignment), "public class .*", "$0 " + member);

    Grade grade = Exams.grade(assignment, source, folder);

    assertThat(grade.examination().mistakes()).extracting(Mistake::kind).containsExactly(kind);
    assertThat(grade.examination().marks().values()).noneMatch(Mark::earns);
  }
}
