package org.bankbench.imports.table.columns;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.names.Header;
import org.bankbench.imports.names.Term;
import org.bankbench.imports.table.Column;
import org.bankbench.imports.table.Row;
import org.bankbench.toolkit.BadInputException;

/** Reads a table in which no header says what the figures are. Each column may be a subject. */
record UnnamedColumns(CsvColumns columns, Notes notes) {
  /** Caches and noise let throughput outgrow the threads, but seldom by more than this. */
  private static final double SUPERLINEAR = 1.1;

  private static final Pattern HINT_OF_TIME =
      Pattern.compile("(?i)time|latenc|second|elapsed|duration|(?<![a-z])([mnuµ]s|secs?)(?![a-z])");

  /** {@code caption} is the file's name and the table's title. */
  void take(String caption) {
    List<Column> results = columns.best(Term.RESULT);
    List<Column> found = results.isEmpty() ? columns.numeric(Term.UNKNOWN) : results;
    boolean subjects =
        found.size() > 1
            && results.isEmpty()
            && !columns.has(Role.SUBJECT)
            && !ValueColumns.areRepeats(found);
    if ((subjects || found.size() == 1) && found.stream().allMatch(this::hasUnits)) {
      columns.assign(Role.THROUGHPUT, found);
    } else if (subjects
        && !HINT_OF_TIME.matcher(caption).find()
        && found.stream().allMatch(this::risesLikeThroughput)) {
      notes.add(
          "No header names a unit. The figures rise with the threads, and were taken for"
              + " throughput; if they are times, pass "
              + columns.answer(Role.TIME, found, "instead."));
      columns.assign(Role.THROUGHPUT, found);
    } else if (!found.isEmpty()) {
      throw askDirection(found);
    } else {
      // A column with the right header and no numbers is taken, so that its rows give the reason.
      List<Column> unreadable = columns.unassigned(one -> one.isResult() && !one.numeric());
      if (unreadable.isEmpty() || !columns.numeric(Term.EXTREME).isEmpty()) {
        throw askForAnyFigures();
      }
      columns.assign(Role.THROUGHPUT, unreadable.subList(0, 1));
    }
  }

  private BadInputException askForAnyFigures() {
    return Stream.of(columns.numeric(Term.EXTREME), columns.unassigned(Column::numeric).reversed())
        .flatMap(List::stream)
        .findFirst()
        .map(column -> askDirection(List.of(column)))
        .orElseGet(
            () ->
                columns.refusal(
                    "no column is left for a rate, a time or a speed-up; add one to the table"));
  }

  private BadInputException askDirection(List<Column> found) {
    boolean subjects = found.size() > 1 && !ValueColumns.areRepeats(found);
    Header first = found.getFirst().header();
    return columns.ask(
        (columns.table().gathered()
                ? "each thread count has a column, whose figures are here called 'value', but "
                : "")
            + "the header does not say how to read "
            + Column.quoted(found)
            + (subjects ? " (each column named is a subject, so drop any that is not)" : ""),
        first.saysTime() ? "" : columns.answer(Role.THROUGHPUT, found, "if higher is better"),
        columns.answer(Role.TIME, found, "if it is the time of a whole job"),
        columns.answer(Role.LATENCY, found, "if it is each thread's time for one operation"));
  }

  private boolean hasUnits(Column column) {
    return columns.rows().stream()
        .filter(row -> column.roughly(row) > 0)
        .map(row -> column.unit(row).isEmpty() ? columns.label(row, Role.UNIT) : column.unit(row))
        .distinct()
        .map(Header::of)
        .allMatch(unit -> unit.kind() == Term.RATE || unit.isPlainlyTime());
  }

  /**
   * Throughput rises with the threads, but at no step faster than they do. A time under contention
   * rises too, but mostly by leaps; and figures below 1 are more often seconds than rates.
   */
  private boolean risesLikeThroughput(Column column) {
    List<List<Row>> curves = columns.curves(column);
    return !curves.isEmpty()
        && column.range(columns.rows()).getMin() >= 1
        && curves.stream().allMatch(curve -> column.gain(curve) > 1 && !leaps(column, curve));
  }

  private boolean leaps(Column column, List<Row> curve) {
    double[] perThread =
        columns.groups(curve, Role.THREADS).stream()
            .mapToDouble(
                point -> column.range(point).getAverage() / columns.threads().range(point).getMax())
            .toArray();
    return IntStream.range(1, perThread.length)
        .anyMatch(i -> perThread[i] > SUPERLINEAR * perThread[i - 1]);
  }
}
