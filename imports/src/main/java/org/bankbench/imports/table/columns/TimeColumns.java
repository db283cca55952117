package org.bankbench.imports.table.columns;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.model.Rate;
import org.bankbench.imports.names.Header.Kind;
import org.bankbench.imports.table.Column;
import org.bankbench.toolkit.BadInputException;

/** Decides whether the times of a table are those of whole jobs, and what work was done in them. */
final class TimeColumns {
  /** Times with such words are parts of one job, and no rivals. */
  private static final Pattern PHASE =
      Pattern.compile(
          "\\b(set"
              + " ?up|init|load|read|write|io|comp|comm|build|pars|wait|sync|idle|prep|phase|stage|step|index|insert|lookup|search|delet)\\w*");

  /** No whole job is this short, in seconds. */
  private static final double SHORTEST_JOB = 1e-4;

  private static final double CLEAR_FALL = 0.8;

  private final CsvColumns columns;
  private final Notes notes;

  TimeColumns(CsvColumns columns, Notes notes) {
    this.columns = columns;
    this.notes = notes;
  }

  void take(List<Column> times) {
    boolean subjects =
        ValueColumns.areSubjects(columns, times)
            && times.stream().noneMatch(time -> PHASE.matcher(time.header().words()).find());
    if (times.size() > 1 && !subjects && !ValueColumns.areRepeats(times)) {
      throw columns.refusal(
          "%s could each be the time; pass %s for one of them, or %s if each is a subject"
              .formatted(
                  Column.quoted(times),
                  columns.choices(Role.TIME, times),
                  columns.advice(Role.TIME, times)));
    }
    Column time = times.getFirst();
    guessCount(time);
    List<Column> others =
        Stream.concat(columns.unfamiliar().stream(), columns.numeric(Kind.LATENCY).stream())
            .filter(Column::varies)
            .toList();
    if (columns.of(Role.COUNT).isEmpty() && !others.isEmpty() && time.isFixed(columns.rows())) {
      Column other = others.getFirst();
      String reading =
          other.is(Kind.LATENCY)
              ? columns.advice(Role.LATENCY, other)
                  + " if each thread does one such operation after another"
              : "%s if %s counts operations, %s if it is a rate"
                  .formatted(
                      columns.advice(Role.COUNT, other),
                      other.quoted(),
                      columns.advice(Role.THROUGHPUT, other));
      throw columns.refusal(
          "%s hardly changes, so it may be the length of each run; pass %s, or %s if every row did the same work"
              .formatted(time.quoted(), reading, columns.advice(Role.TIME, time)));
    }
    if (columns.of(Role.COUNT).isEmpty()) {
      requireWholeJob(times);
    }
    columns.assign(Role.TIME, times);
  }

  /**
   * In a load test a mean time is that of a request; in a test of locks each thread may do a fixed
   * amount.
   */
  private void requireWholeJob(List<Column> times) {
    Column time = times.getFirst();
    String unit = time.header().timeUnit();
    boolean brief =
        !unit.isEmpty() && time.range(columns.rows()).getMax() * Rate.seconds(unit) < SHORTEST_JOB;
    boolean loadTest =
        columns.threads().header().hasAny("clients", "users", "vus", "connections", "concurrency");
    if ((brief || loadTest)
        && time.header().hasAny("mean", "avg", "average", "median")
        && !time.header().isWhole()) {
      throw askWhoseTime(times);
    }
    List<Double> gains = columns.gains(times);
    if (!gains.isEmpty() && gains.stream().allMatch(gain -> gain * Column.HARDLY_MORE >= 1)) {
      notes.add(
          "One caveat: the time does not fall with more threads. If each thread did the same work"
              + " of its own, rather than a share of one job, pass "
              + columns.advice(Role.LATENCY, times)
              + " instead.");
    }
  }

  /**
   * Other threads hardly speed up a thread's own operations. A time for each operation that falls
   * is more likely the elapsed time over the operations of all threads, as Go reports it.
   */
  void requireEachThreadsOwn(List<Column> times) {
    if (!columns.threads().header().isParameter()
        && columns.gains(times).stream().anyMatch(gain -> gain < CLEAR_FALL)) {
      throw askWhoseTime(times);
    }
  }

  void guessCount(Column time) {
    List<Column> counts = columns.best(Kind.COUNT);
    if (counts.isEmpty() || !columns.of(Role.COUNT).isEmpty() || time.is(Kind.OPERATION_TIME)) {
      return;
    }
    Column count = counts.getFirst();
    if (counts.size() > 1 && counts.stream().anyMatch(Column::varies)) {
      throw columns.refusal(
          Column.quoted(counts)
              + " could each be the work done; pass "
              + columns.choices(Role.COUNT, counts));
    }
    if (!isOperations(count) && count.varies() && !time.isFixed(columns.rows())) {
      throw columns.refusal(
          "%s changes from row to row; pass %s if it is the work done in %s, or %s if every row did the same work"
              .formatted(
                  count.quoted(),
                  columns.advice(Role.COUNT, count),
                  time.quoted(),
                  columns.advice(Role.IGNORE, count)));
    }
    if (isOperations(count) || count.varies()) {
      columns.assign(Role.COUNT, List.of(count));
    }
  }

  BadInputException askWhoseTime(List<Column> times) {
    return columns.refusal(
        "%s can be read in two ways; pass %s if each thread does one such operation after another, or %s if all threads share one job that takes this long"
            .formatted(
                Column.quoted(times),
                columns.advice(Role.LATENCY, times),
                columns.advice(Role.TIME, times)));
  }

  /** "Iterations" and "count" may as well be those of a solver, or of the measurements. */
  static boolean isOperations(Column count) {
    return !count.header().wordList().stream()
        .allMatch(word -> word.matches("count|iterations|iters|tasks|num|n"));
  }
}
