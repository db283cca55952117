package org.bankbench.imports.table.columns;

import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.names.Header;
import org.bankbench.imports.names.Header.Kind;
import org.bankbench.imports.table.Column;
import org.bankbench.imports.table.Row;
import org.bankbench.toolkit.BadInputException;

/**
 * Reads a table in which no header says what the figures are: they may be a column for each
 * subject.
 */
final class UnnamedColumns {
  /** Caches and noise let throughput outgrow the threads, but seldom by more than this. */
  private static final double SUPERLINEAR = 1.1;

  private static final Pattern HINT_OF_TIME =
      Pattern.compile("(?i)time|latenc|second|elapsed|duration|(?<![a-z])([mnuµ]s|secs?)(?![a-z])");

  private final CsvColumns columns;
  private final String caption;
  private final Notes notes;

  UnnamedColumns(CsvColumns columns, String caption, Notes notes) {
    this.columns = columns;
    this.caption = caption;
    this.notes = notes;
  }

  void take() {
    List<Column> results = columns.best(Kind.RESULT);
    List<Column> found = results.isEmpty() ? columns.unfamiliar() : results;
    if (found.size() == 1 && hasUnits(found.getFirst())) {
      columns.assign(Role.THROUGHPUT, found);
      return;
    }
    if (found.size() > 1
        && results.isEmpty()
        && columns.of(Role.SUBJECT).isEmpty()
        && !ValueColumns.areRepeats(found)) {
      boolean units = found.stream().allMatch(this::hasUnits);
      if (units
          || (!HINT_OF_TIME.matcher(caption).find()
              && found.stream().allMatch(this::risesLikeThroughput))) {
        if (!units) {
          notes.add(
              "No header names a unit. The figures rise with the threads, and were taken for"
                  + " throughput; if they are times, pass "
                  + columns.advice(Role.TIME, found)
                  + " instead.");
        }
        columns.assign(Role.THROUGHPUT, found);
        return;
      }
    }
    found = found.isEmpty() ? columns.numeric(Kind.EXTREME).stream().limit(1).toList() : found;
    if (found.isEmpty()) {
      takeUnreadable();
    } else {
      throw askDirection(found);
    }
  }

  private BadInputException askDirection(List<Column> found) {
    Header first = found.getFirst().header();
    String subjects =
        found.size() > 1 && !ValueColumns.areRepeats(found)
            ? " (each column named is a subject, so drop any that is not)"
            : "";
    String rate = columns.advice(Role.THROUGHPUT, found) + " if higher is better";
    String time = columns.advice(Role.TIME, found) + " if it is the time of a whole job";
    String latency =
        columns.advice(Role.LATENCY, found) + " if it is each thread's time for one operation";
    boolean isTime =
        first.kind() == Kind.EXTREME
            && first.rate().isEmpty()
            && (first.hasAny("time", "latency") || !first.timeUnit().isEmpty());
    return columns.refusal(
        "%sthe header does not say how to read %s; pass %s%s, or %s%s"
            .formatted(
                columns.howReshaped(),
                Column.quoted(found),
                isTime ? "" : rate + ", ",
                time,
                latency,
                subjects));
  }

  /** Takes a column with the right header and no numbers, so that its rows give the reason. */
  private void takeUnreadable() {
    Column column =
        columns.unassigned(one -> Header.Kind.RESULTS.contains(one.header().kind())).stream()
            .filter(one -> !one.numeric())
            .findFirst()
            .orElseThrow(
                () ->
                    columns.refusal(
                        "none of "
                            + Column.quoted(columns.all())
                            + " looks like a rate, a time or a speed-up; if one is, name it in"
                            + " --columns as throughput=HEADER or time=HEADER"));
    columns.assign(Role.THROUGHPUT, List.of(column));
  }

  private boolean hasUnits(Column column) {
    return columns.rows().stream()
        .filter(row -> column.roughly(row) > 0)
        .map(
            row ->
                row.unit(column.index()).isEmpty()
                    ? columns.label(row, Role.UNIT)
                    : row.unit(column.index()))
        .distinct()
        .map(Header::of)
        .allMatch(unit -> unit.kind() == Kind.RATE || unit.isPlainlyTime());
  }

  /**
   * Throughput rises with the threads, but at no step faster than they do. A time under contention
   * rises too, but mostly by leaps; and figures below 1 are more often seconds than rates.
   */
  private boolean risesLikeThroughput(Column column) {
    List<Double> gains = columns.gains(List.of(column));
    return !gains.isEmpty()
        && gains.stream().allMatch(gain -> gain > 1)
        && column.range(columns.rows()).getMin() >= 1
        && columns.curves(column).stream().noneMatch(curve -> leaps(column, curve));
  }

  private boolean leaps(Column column, List<Row> curve) {
    Column threads = columns.threads();
    List<Double> perThread =
        List.copyOf(
            curve.stream()
                .collect(
                    Collectors.groupingBy(
                        threads::roughly,
                        TreeMap::new,
                        Collectors.averagingDouble(
                            row -> column.roughly(row) / threads.roughly(row))))
                .values());
    return IntStream.range(1, perThread.size())
        .anyMatch(i -> perThread.get(i) > SUPERLINEAR * perThread.get(i - 1));
  }
}
