package org.bankbench.course.grading;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.bankbench.course.assignment.Criterion;
import org.bankbench.toolkit.SpreadsheetText;

/** {@code grades.csv}. Its column names are public: only ever add to them. */
final class GradesCsv {
  /** Without it, Excel reads the file in a legacy code page and garbles the names. */
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private GradesCsv() {}

  static String of(List<Grade> grades) {
    StringBuilder text = new StringBuilder(BYTE_ORDER_MARK);
    try (CSVPrinter csv = new CSVPrinter(text, CSVFormat.RFC4180)) {
      List<String> header = new ArrayList<>(List.of("student", "points", "max_points", "status"));
      for (Criterion criterion : Criterion.values()) {
        header.add(criterion.label().replace('-', '_'));
      }
      header.addAll(List.of("mistakes", "speed", "slowdown"));
      csv.printRecord(header);
      for (Grade grade : grades) {
        csv.print(SpreadsheetText.protect(grade.student()));
        csv.print(grade.hasPoints() ? grade.points() : "");
        csv.print(grade.rubric().maxPoints());
        csv.print(grade.outcome().label());
        for (Criterion criterion : Criterion.values()) {
          csv.print(grade.hasPoints() ? grade.points(criterion) : "");
        }
        csv.print(String.join(" ", grade.mistakeKinds()));
        csv.print(grade.hasPoints() ? grade.speedPoints() : "");
        Double slowdown = grade.examination().slowdown();
        csv.print(slowdown == null ? "" : String.format(Locale.ROOT, "%.1f", slowdown));
        csv.println();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
