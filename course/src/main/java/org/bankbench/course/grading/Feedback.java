package org.bankbench.course.grading;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.bankbench.check.VerdictText;
import org.bankbench.check.model.Status;
import org.bankbench.course.assignment.Criterion;
import org.bankbench.course.assignment.Rubric;
import org.bankbench.course.exam.Examination;
import org.bankbench.course.exam.Mark;
import org.bankbench.course.exam.Mistake;

/** What one student is told, as plain text. */
final class Feedback {
  private Feedback() {}

  static String of(Grade grade) {
    Examination examination = grade.examination();
    Rubric.ExamSetting setting = grade.rubric().setting();
    StringBuilder text = new StringBuilder();
    text.append(grade.student() + ": " + grade.headline() + "\n");
    text.append(
        "Assignment %s, preset %s, seed %s\n"
            .formatted(setting.assignment().label(), setting.depth().label(), setting.seed()));
    text.append(VerdictText.scope(examination.scope()));
    if (!examination.remark().isEmpty()) {
      text.append("\n" + examination.remark() + "\n");
    }
    if (!examination.marks().isEmpty()) {
      appendMarks(grade, text);
    }
    return printable(text.toString());
  }

  private static void appendMarks(Grade grade, StringBuilder text) {
    text.append("\n");
    for (Criterion criterion : Criterion.values()) {
      Mark mark = grade.examination().mark(criterion);
      text.append(
          line(criterion.label(), mark, grade.points(criterion), grade.rubric().worth(criterion)));
    }
    grade.speedMark().ifPresent(mark -> text.append(speed(grade, mark)));
    if (!grade.unmet().isEmpty()
        && grade.examination().marks().values().stream().anyMatch(Mark::earns)) {
      String names = grade.unmet().stream().map(Criterion::label).collect(joining(" and "));
      text.append("\nThe rubric gives no points without " + names + ".\n");
    }
    for (Criterion criterion : Criterion.values()) {
      List<Mistake> mistakes = grade.examination().mark(criterion).mistakes();
      for (int index = 0; index < mistakes.size(); index++) {
        String number =
            mistakes.size() == 1 ? "" : ", %s of %s".formatted(index + 1, mistakes.size());
        text.append(
            "\n== " + criterion.label() + number + " ==\n" + mistakes.get(index).explanation());
      }
    }
  }

  private static String line(String name, Mark mark, int points, int worth) {
    String status = mark.status() == Status.FAILED ? "FAILED" : mark.status().label();
    String head = "%-16s %-10s %3s of %-3s  ".formatted(name, status, points, worth);
    return (head + String.join("\n" + " ".repeat(head.length()), mark.log())).stripTrailing()
        + "\n";
  }

  private static String speed(Grade grade, Mark mark) {
    int worth = grade.rubric().speedWorth();
    String advice = "Look for sleeps, printing, and work that grows with the number of accounts.\n";
    if (worth == 0) {
      return "\nThe solution is slow: %s. That costs no points.\n%s"
          .formatted(mark.log().getFirst(), advice);
    }
    return line("speed", mark, grade.speedPoints(), worth)
        + (mark.status() == Status.FAILED ? "\n" + advice : "");
  }

  /** A student's text must not steer a terminal. */
  private static String printable(String text) {
    return text.replace("\r\n", "\n").replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\n\\t]]", "?");
  }
}
