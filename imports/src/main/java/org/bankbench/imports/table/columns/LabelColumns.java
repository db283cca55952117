package org.bankbench.imports.table.columns;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.names.Term;
import org.bankbench.imports.table.Column;
import org.bankbench.imports.table.Reshaping;
import org.bankbench.imports.table.Row;
import org.bankbench.toolkit.BadInputException;

/** Finds the columns that say what a row is about: its threads, its labels and how it ended. */
final class LabelColumns {
  /** A column called n holds threads, unasked, only if it starts and stays this low. */
  private static final int MOST_FIRST_THREADS = 4;

  private static final int MOST_LIKELY_THREADS = 1_024;
  private static final String FAILED =
      "(?i)fail(ed|ure)?|error|crash(ed)?|killed|oom|incorrect|invalid|mismatch";
  private static final Pattern FAILURE = Pattern.compile(FAILED);
  private static final Pattern NO = Pattern.compile("(?i)0|false|no|n");
  private static final Pattern VERDICT =
      Pattern.compile(FAILED + "|0|false|no|n|1|true|yes|y|ok|pass(ed)?");

  private LabelColumns() {}

  static void assign(CsvColumns columns) {
    if (!columns.has(Role.THREADS)) {
      columns.assign(Role.THREADS, List.of(threads(columns)));
      Column threads = columns.threads();
      if (threads.header().has(Term.THREAD_ID)
          && columns.rows().stream().anyMatch(row -> threads.roughly(row) == 0)) {
        throw columns.ask(
            threads.quoted() + " starts at 0, so it may say which thread a row is about",
            columns.answer(Role.THREADS, threads, "only if it says how many ran"));
      }
    } else if (columns.of(Role.THREADS).size() > 1) {
      throw columns.refusal(
          "--columns names " + Column.quoted(columns.of(Role.THREADS)) + " as threads; name one");
    }
    // In "threads,lock,atomic" the figures under "lock" are one subject's results.
    boolean hasResult =
        columns.all().stream().anyMatch(Column::isResult)
            || ValueColumns.ROLES.stream().anyMatch(columns::has);
    for (Term term : Term.values()) {
      Predicate<Column> label =
          one -> one.header().has(term) && (hasResult || !one.numeric() || term == Term.REPEAT);
      term.role()
          .filter(role -> !columns.has(role))
          .ifPresent(role -> columns.assign(role, columns.unassigned(label)));
    }
    columns.assign(Role.STATUS, columns.unassigned(one -> isOutcome(one, columns.rows())));
  }

  /** Says whether a cell reports a failed run. That is often the fastest, so it must not count. */
  static boolean isFailure(Column column, Row row) {
    return FAILURE.matcher(column.cell(row)).matches()
        || (NO.matcher(column.cell(row)).matches() && column.header().has(Term.SUCCESS))
        || (Math.abs(column.roughly(row)) > 0 && column.header().has(Term.EXIT_CODE));
  }

  private static boolean isOutcome(Column column, List<Row> rows) {
    return column.header().has(Term.EXIT_CODE)
        || (column.header().has(Term.SUCCESS)
            && rows.stream()
                .filter(row -> !row.lacks(column.index()))
                .map(column::cell)
                .allMatch(VERDICT.asMatchPredicate()));
  }

  private static Column threads(CsvColumns columns) {
    if (!columns.table().hasHeader()) {
      throw columns.refusal(
          columns.all().size() == 2 && columns.all().getFirst().numeric()
              ? "the table has no header; if its first column is the threads, pass --columns threads=1,throughput=2 if the second is a rate or a speed-up, or --columns threads=1,time=2 if it is a time"
              : "the table has no header; name its columns by their numbers from 1, with --columns threads=NUMBER,throughput=NUMBER for a rate or --columns threads=NUMBER,time=NUMBER for a time");
    }
    List<Column> plain = columns.unassigned(column -> column.is(Term.THREADS));
    List<Column> candidates =
        Stream.concat(plain.stream(), columns.numeric(Term.WORKERS).stream()).toList();
    List<Column> varying = candidates.stream().filter(Column::varies).toList();
    if (columns.rows().stream()
        .anyMatch(row -> varying.stream().map(one -> one.cell(row)).distinct().count() > 1)) {
      throw columns.ask(
          Column.quoted(varying) + " could each be the threads",
          columns.choices(Role.THREADS, varying));
    }
    List<Column> letters = columns.numeric(Term.LETTER);
    if (!varying.isEmpty()) {
      return varying.getFirst();
    }
    // A fixed "cores" describes the machine, while n or p may be what was varied.
    if (!plain.isEmpty() || (!candidates.isEmpty() && letters.stream().noneMatch(Column::varies))) {
      return candidates.getFirst();
    }
    List<Column> likely = letters.stream().filter(one -> looksLikeThreads(columns, one)).toList();
    if (likely.size() == 1) {
      return likely.getFirst();
    }
    throw letters.isEmpty()
        ? askForThreads(columns)
        : columns.ask(
            Column.quoted(letters) + " may be a size, and no other column looks like threads",
            columns.choices(Role.THREADS, letters) + " only if it is the threads");
  }

  /** Offers only what the table has: columns of whole numbers, or headers with a number in each. */
  private static BadInputException askForThreads(CsvColumns columns) {
    List<Column> across = columns.unassigned(one -> Reshaping.countIn(one.header()).isPresent());
    List<Column> counts =
        columns.numeric(Term.UNKNOWN, Term.SETTING, Term.COUNT, Term.SIDE_RESULT).stream()
            .filter(one -> across.size() < 2 || !across.contains(one))
            .filter(one -> columns.rows().stream().noneMatch(row -> one.roughly(row) % 1 > 0))
            .toList();
    String doubt = "none of " + Column.quoted(columns.all()) + " is a name for the threads";
    return counts.isEmpty() && across.size() < 2
        ? columns.refusal(doubt + "; add a column 'threads' to the table")
        : columns.ask(
            doubt,
            across.size() < 2
                ? ""
                : columns.answer(
                    Role.THREADS, across, "if each of these headers has a thread count"),
            columns.choices(Role.THREADS, counts),
            "add a column 'threads' to the table");
  }

  /** Beside a rate n is the custom for threads; beside a time it is the custom for a size. */
  private static boolean looksLikeThreads(CsvColumns columns, Column letter) {
    DoubleSummaryStatistics range = letter.range(columns.rows());
    return range.getMin() <= MOST_FIRST_THREADS
        && range.getMax() <= MOST_LIKELY_THREADS
        && (letter.header().hasAny("p")
            || columns.has(Role.THROUGHPUT)
            || columns.all().stream().anyMatch(column -> column.is(Term.RATE, Term.SPEEDUP)));
  }
}
