package org.bankbench.imports.table.columns;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.names.Header;
import org.bankbench.imports.names.Term;
import org.bankbench.imports.table.Column;
import org.bankbench.imports.table.CsvTable;
import org.bankbench.imports.table.Row;
import org.bankbench.toolkit.BadInputException;

/**
 * Keeps rows that differ in a setting from being averaged as repeats. A column that is known to be
 * a setting becomes part of the scenario; about any other that may be one, it asks.
 */
record SettingColumns(CsvColumns columns, List<Row> rows, Notes notes) {
  /** Repeats are numbered from 0 or 1, so a column that starts this high is something else. */
  private static final int NO_FIRST_REPEAT = 10;

  private static final Pattern DATE =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*|\\d\\d?:\\d\\d:\\d\\d.*");

  /** Tells the curves apart. Nothing can be judged by the shape of a curve before that. */
  void separate() {
    // The mean of such rows would be one thread's share, shown as the throughput of all.
    for (Column id : columns.unassigned(one -> one.header().has(Term.THREAD_ID))) {
      if (firstDiffering(points(), id::cell).isPresent()) {
        throw columns.refusal(
            id.quoted()
                + " suggests a row for each thread; give one row for each run, with the work of all its threads");
      }
    }
    columns.assign(
        Role.SCENARIO,
        columns.unassigned(one -> one.header().isParameter() || one.header().isSpelt("mode")));
    for (Column column : columns.unassigned(one -> isKnown(one) && one.varies())) {
      // Subjects may each have a setting of their own, but are ranked only at one size.
      var alike = isSize(column) ? columns.groups(rows, Role.SCENARIO, Role.THREADS) : points();
      if (firstDiffering(alike, column::cell).isPresent()) {
        columns.assign(Role.SCENARIO, List.of(column));
        notes.add(
            "Each value of %s is a scenario of its own; to rank them against each other, pass %s"
                .formatted(column.quoted(), columns.answer(Role.SUBJECT, column, "instead.")));
      }
    }
    separateBlocks();
  }

  /** Once the results are known, asks about any other column that may be a setting. */
  void askAboutTheRest() {
    askAboutRepeats();
    boolean equalWork = columns.has(Role.TIME) && !columns.has(Role.COUNT);
    // A setting may also change along a curve, as the size does in a study of weak scaling.
    for (Column column : columns.unassigned(one -> isKnown(one) && one.varies())) {
      if (firstDiffering(columns.groups(rows, Role.SCENARIO, Role.SUBJECT), column::cell)
          .isPresent()) {
        Header header = column.header();
        boolean perThread = header.has(Term.PER_THREAD) || header.hasAny("chunk", "block", "local");
        if (equalWork && isSize(column) && !perThread) {
          throw askAboutWork(column);
        }
        notes.add(
            column.quoted()
                + " changes along with the threads, so a curve shows the effect of both.");
      }
    }
    for (Column column : columns.numeric(Term.UNKNOWN, Term.SAMPLES, Term.SIZE, Term.LETTER)) {
      if (equalWork && growsWithThreads(column)) {
        throw askAboutWork(column);
      }
    }
  }

  /** Returns the settings that all rows share, as "size=10, jvm=21". */
  String shared() {
    return columns.unassigned(column -> isKnown(column) && !column.varies()).stream()
        .map(column -> column.header().text() + "=" + column.cell(columns.rows().getFirst()))
        .collect(Collectors.joining(", "));
  }

  /** Blocks that hold the same points are scenarios if each has a header, and else subjects. */
  private void separateBlocks() {
    CsvTable table = columns.table();
    // A script that appends to a file may write the header before every row.
    if (table.blocks().size() < 2 || table.headers() >= rows.size()) {
      return;
    }
    var repeats = columns.groups(rows, Role.SCENARIO, Role.SUBJECT, Role.THREADS, Role.REPEAT);
    boolean tables = table.headers() > 1;
    if (firstDiffering(repeats, table::blockOf).isPresent()
        && columns.offerBlocks(tables ? Role.SCENARIO : Role.SUBJECT)) {
      notes.add(
          tables
              ? columns.options().tablesAreScenarios()
              : "Rows under different headings were kept apart, and named by them.");
    }
  }

  private void askAboutRepeats() {
    List<Column> others =
        new ArrayList<>(
            columns.unassigned(one -> one.varies() && !one.is(Term.SPREAD, Term.SPEEDUP)));
    if (!columns.wasNamed(Role.COUNT)) {
      others.addAll(columns.of(Role.COUNT));
    }
    columns.of(Role.REPEAT).stream()
        .filter(one -> !columns.wasNamed(Role.REPEAT) && !one.header().hasAny("seed"))
        .filter(one -> rows.stream().allMatch(row -> one.roughly(row) >= NO_FIRST_REPEAT))
        .forEach(others::add);
    List<List<Row>> points =
        others.isEmpty() ? List.of() : points().stream().filter(point -> point.size() > 1).toList();
    List<Column> measured = new ArrayList<>();
    for (Column column : others) {
      Optional<List<Row>> pair = firstDiffering(points, column::cell);
      if (pair.isPresent() && mayBeSetting(column, points)) {
        throw columns.ask(
            "line %d has the same point as line %d but for %s"
                .formatted(
                    pair.get().getLast().line(), pair.get().getFirst().line(), column.quoted()),
            alsoAs(Role.SCENARIO, column, "if that is a setting"),
            alsoAs(Role.SUBJECT, column, "if it is what you compare"),
            columns.answer(Role.REPEAT, column, "if the rows are repeats"));
      } else if (pair.isPresent() && column.is(Term.UNKNOWN)) {
        measured.add(column);
      }
    }
    if (!measured.isEmpty()) {
      notes.add(
          "Repeats differ in %s, taken for further results and not for settings; if one is a setting, name it as a scenario in --columns."
              .formatted(Column.quoted(measured)));
    }
  }

  /** Any number that grows with the threads, or is fixed for each of them, may be the work. */
  private boolean growsWithThreads(Column column) {
    boolean perThread = column.header().has(Term.PER_THREAD);
    Function<Row, Double> share =
        row -> column.roughly(row) / (perThread ? 1 : columns.threads().roughly(row));
    List<List<Row>> curves = columns.curves(column);
    return !curves.isEmpty()
        && curves.stream().allMatch(curve -> share.apply(curve.getFirst()) > 1)
        && curves.stream().allMatch(curve -> curve.stream().map(share).distinct().count() == 1);
  }

  private BadInputException askAboutWork(Column column) {
    boolean perThread = column.header().has(Term.PER_THREAD);
    return columns.ask(
        column.quoted()
            + (perThread
                ? " is the same however many threads there are"
                : " changes with the threads")
            + ", so the times may be those of different jobs",
        columns.answer(Role.COUNT, column, "if the work is in proportion to it"),
        perThread ? "" : alsoAs(Role.SCENARIO, column, "to keep them apart"),
        columns.answer(Role.IGNORE, column, "if the work stays the same"));
  }

  /** Naming a column for a role ends the search for it, so advice repeats what was found. */
  private String alsoAs(Role role, Column column, String when) {
    return columns.answer(
        role, Stream.concat(columns.of(role).stream(), Stream.of(column)).toList(), when);
  }

  /**
   * People choose settings from a few round numbers, and try each at every point; measurements are
   * many and uneven. The more a header sounds like a measurement, the more evidence it takes.
   */
  private boolean mayBeSetting(Column column, List<List<Row>> points) {
    Set<String> values = valuesOf(column, rows);
    boolean few = 2 * values.size() <= rows.size();
    if (column.is(Term.REMARK)) {
      return few && !column.header().words().matches(".*(date|time).*") && !column.numeric();
    } else if (!column.numeric()) {
      return !values.stream().allMatch(DATE.asMatchPredicate());
    } else if (column.is(Term.UNKNOWN)) {
      return few || column.isRound(rows);
    }
    // A result that some repeats lack is no setting.
    return column.isRound(rows)
        && points.stream().allMatch(point -> valuesOf(column, point).equals(values))
        && rows.stream().noneMatch(row -> row.lacks(column.index()));
  }

  private static boolean isKnown(Column column) {
    return isSize(column) || column.is(Term.SETTING, Term.THREADS, Term.WORKERS);
  }

  private static boolean isSize(Column column) {
    return column.is(Term.SIZE, Term.LETTER);
  }

  private static Set<String> valuesOf(Column column, List<Row> some) {
    return some.stream().map(column::cell).collect(Collectors.toSet());
  }

  private Collection<List<Row>> points() {
    return columns.groups(rows, Role.SCENARIO, Role.SUBJECT, Role.THREADS);
  }

  /** Returns two rows of one group that differ in a text. */
  private static Optional<List<Row>> firstDiffering(
      Collection<List<Row>> groups, Function<Row, String> text) {
    for (List<Row> group : groups) {
      for (Row row : group) {
        if (!text.apply(row).equalsIgnoreCase(text.apply(group.getFirst()))) {
          return Optional.of(List.of(group.getFirst(), row));
        }
      }
    }
    return Optional.empty();
  }
}
