package org.bankbench.imports.table.columns;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.names.Header.Kind;
import org.bankbench.imports.table.Column;

/**
 * Finds the columns that say how fast each row was. A rate is preferred, then a count with its
 * time, then a time, then a speed-up. Where two readings are plausible, it asks.
 */
final class ValueColumns {
  private static final Pattern NUMBERED_REPEAT =
      Pattern.compile(
          "(run|trial|rep|repeat|try|sample|iteration|iter|time|test|t|r) \\d+( \\p{L}+)?");

  private final CsvColumns columns;
  private final TimeColumns timeColumns;
  private final UnnamedColumns unnamedColumns;

  private ValueColumns(CsvColumns columns, String caption, Notes notes) {
    this.columns = columns;
    timeColumns = new TimeColumns(columns, notes);
    unnamedColumns = new UnnamedColumns(columns, caption, notes);
  }

  /**
   * Gives the roles of throughput, time or latency, and perhaps count, unless the user has.
   *
   * @param caption the file's name and title
   */
  static void assign(CsvColumns columns, String caption, Notes notes) {
    List<Role> named =
        Stream.of(Role.THROUGHPUT, Role.TIME, Role.LATENCY)
            .filter(role -> !columns.of(role).isEmpty())
            .toList();
    if (named.size() > 1) {
      throw columns.refusal(
          "--columns gives both %s and %s; keep one, or name a number of operations as count=HEADER beside time"
              .formatted(named.get(0).label(), named.get(1).label()));
    }
    ValueColumns search = new ValueColumns(columns, caption, notes);
    if (named.isEmpty()) {
      search.guess();
    } else if (columns.of(Role.TIME).size() == 1) {
      search.timeColumns.guessCount(columns.of(Role.TIME).getFirst());
    }
    if (columns.of(Role.COUNT).size() > 1
        || (!columns.of(Role.COUNT).isEmpty() && columns.of(Role.TIME).isEmpty())) {
      throw columns.refusal(
          "a count is divided by a time; give --columns one count=HEADER and time=HEADER");
    }
  }

  /** Says whether columns such as run1 and run2 are repeats, and not subjects. */
  static boolean areRepeats(List<Column> values) {
    return values.size() > 1
        && values.stream()
            .allMatch(column -> NUMBERED_REPEAT.matcher(column.header().words()).matches());
  }

  /**
   * Says whether columns have one unit and each a name of its own, and nothing else names subjects.
   */
  static boolean areSubjects(CsvColumns columns, List<Column> values) {
    return columns.of(Role.SUBJECT).isEmpty()
        && values.stream()
                .map(column -> column.header().rateUnit() + column.header().timeUnit())
                .distinct()
                .count()
            == 1
        && values.stream().map(column -> column.header().qualifier()).distinct().count()
            == values.size();
  }

  private void guess() {
    List<Column> times = columns.best(Kind.TIME);
    // A "rate" or "bandwidth" that stays the same while the time changes is a setting.
    boolean timed = times.stream().anyMatch(Column::varies);
    List<Column> rates =
        columns.best(Kind.RATE).stream()
            .filter(rate -> rate.varies() || !timed || !isVague(rate))
            .toList();
    List<Column> counts = columns.numeric(Kind.COUNT);
    boolean counted = !columns.of(Role.COUNT).isEmpty();
    if (!rates.isEmpty() && !counted) {
      takeRates(rates, times);
    } else if (!columns.numeric(Kind.OPERATION_TIME).isEmpty() && !counted) {
      timeColumns.requireEachThreadsOwn(columns.best(Kind.OPERATION_TIME));
      takeAlike(Role.LATENCY, columns.best(Kind.OPERATION_TIME));
    } else if (!times.isEmpty()) {
      timeColumns.take(times);
    } else if (!columns.numeric(Kind.SPEEDUP).isEmpty()) {
      takeAlike(Role.THROUGHPUT, columns.best(Kind.SPEEDUP));
    } else if (counts.size() == 1 && wasMeasured(counts.getFirst())) {
      columns.assign(Role.THROUGHPUT, counts);
    } else if (!columns.numeric(Kind.LATENCY).isEmpty()) {
      throw timeColumns.askWhoseTime(columns.best(Kind.LATENCY));
    } else {
      unnamedColumns.take();
    }
  }

  /** Beside another result, a fixed or round count is the work that each run was given. */
  private boolean wasMeasured(Column count) {
    boolean alone =
        columns.unfamiliar().isEmpty()
            && columns.numeric(Kind.LATENCY).isEmpty()
            && columns.numeric(Kind.EXTREME).isEmpty();
    return TimeColumns.isOperations(count)
        && columns.numeric(Kind.RESULT).isEmpty()
        && (alone || (count.varies() && !count.isRound(columns.rows())));
  }

  /** With no unit, these words name many things besides a measured speed. */
  private boolean isVague(Column rate) {
    return rate.header().words().matches("score|rate|speed|bandwidth")
        && columns.of(Role.UNIT).isEmpty();
  }

  private void takeRates(List<Column> rates, List<Column> times) {
    Column first = rates.getFirst();
    boolean bareScore = first.header().words().equals("score") && columns.of(Role.UNIT).isEmpty();
    if (bareScore && namesAModeOfTime()) {
      throw timeColumns.askWhoseTime(rates);
    }
    if (isVague(first) && times.size() == 1 && !times.getFirst().isFixed(columns.rows())) {
      throw columns.refusal(
          "%s and %s could each be the result; pass %s if the first is a measured rate, or else %s"
              .formatted(
                  first.quoted(),
                  times.getFirst().quoted(),
                  columns.advice(Role.THROUGHPUT, first),
                  columns.advice(Role.TIME, times)));
    }
    takeAlike(Role.THROUGHPUT, rates);
  }

  /** A table made from JMH's may have kept the mode, and lost the unit. */
  private boolean namesAModeOfTime() {
    List<Column> modes =
        columns.all().stream().filter(column -> column.header().words().equals("mode")).toList();
    Set<String> names =
        modes.stream()
            .flatMap(mode -> columns.rows().stream().map(mode::cell))
            .collect(Collectors.toSet());
    boolean time = names.stream().anyMatch(Set.of("avgt", "sample", "ss")::contains);
    if (time && names.contains("thrpt")) {
      throw columns.refusal(
          "the scores are rates in some rows and times in others; add JMH's column Unit");
    }
    return time;
  }

  private void takeAlike(Role role, List<Column> found) {
    if (found.size() > 1 && !areSubjects(columns, found) && !areRepeats(found)) {
      throw columns.refusal(
          Column.quoted(found)
              + " could each be "
              + role.label()
              + "; pass "
              + columns.choices(role, found));
    }
    columns.assign(role, found);
  }
}
