package org.bankbench.imports.table.columns;

import java.util.List;
import java.util.regex.Pattern;
import org.bankbench.imports.table.Column;
import org.bankbench.imports.table.Row;

/** Tells from a cell that a run failed. Such a run is often the fastest, so it must not count. */
final class Outcomes {
  private static final Pattern FAILURE =
      Pattern.compile("(?i)fail(ed|ure)?|error|crash(ed)?|killed|oom|incorrect|invalid|mismatch");
  private static final Pattern NO = Pattern.compile("(?i)0|false|no|n");
  private static final Pattern YES = Pattern.compile("(?i)1|true|yes|y|ok|pass(ed)?");
  private static final Pattern SUCCESS =
      Pattern.compile(
          "(is|result)?(correct(ness)?|valid|validated|validation|verified|verification|passed|success|ok)");
  private static final Pattern EXIT_CODE = Pattern.compile("(exit|return)(code|status)|rc");

  private Outcomes() {}

  /** Says whether a column such as "correct" or "exit_code" tells how each run ended. */
  static boolean isOutcome(Column column, List<Row> rows) {
    return isExitCode(column)
        || (isSuccess(column)
            && rows.stream()
                .filter(row -> !row.lacks(column.index()))
                .map(column::cell)
                .allMatch(
                    YES.asMatchPredicate()
                        .or(NO.asMatchPredicate())
                        .or(FAILURE.asMatchPredicate())));
  }

  static boolean isFailure(Column column, Row row) {
    String cell = column.cell(row);
    return FAILURE.matcher(cell).matches()
        || (NO.matcher(cell).matches() && isSuccess(column))
        || (Math.abs(column.roughly(row)) > 0 && isExitCode(column));
  }

  private static boolean isSuccess(Column column) {
    return SUCCESS.matcher(column.header().letters()).matches();
  }

  private static boolean isExitCode(Column column) {
    return EXIT_CODE.matcher(column.header().letters()).matches();
  }
}
