package org.bankbench.imports.table.columns;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.InputFile;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.names.Header.Kind;
import org.bankbench.imports.table.Column;
import org.bankbench.imports.table.Row;
import org.bankbench.toolkit.BadInputException;

/**
 * Keeps rows that differ in a setting from being averaged as repeats. A column that is known to be
 * a setting becomes part of the scenario; about any other that may be one, it asks.
 */
final class SettingColumns {
  private static final Set<Kind> KNOWN =
      Set.of(Kind.SIZE, Kind.LETTER, Kind.SETTING, Kind.THREADS, Kind.WORKERS);
  private static final Set<Kind> NEVER = Set.of(Kind.SPREAD, Kind.SPEEDUP);
  private static final Pattern THREAD_ID =
      Pattern.compile("(thread|worker)(id|index|idx|no)?|tid|rank");

  /** Repeats are numbered from 0 or 1, so a column that starts this high is something else. */
  private static final int NO_FIRST_REPEAT = 10;

  private static final Pattern DATE =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*|\\d\\d?:\\d\\d:\\d\\d.*");

  private final InputFile file;
  private final CsvColumns columns;
  private final List<Row> rows;
  private final Notes notes;

  private SettingColumns(InputFile file, CsvColumns columns, List<Row> rows, Notes notes) {
    this.file = file;
    this.columns = columns;
    this.rows = rows;
    this.notes = notes;
  }

  /** Adds the settings to the scenario, or throws a question. */
  static void assign(InputFile file, CsvColumns columns, List<Row> rows, Notes notes) {
    SettingColumns search = new SettingColumns(file, columns, rows, notes);
    search.refuseRowsOfSingleThreads();
    search.separateKnown();
    search.askAboutOthers();
    search.checkCurves();
    search.askAboutGrowingWork();
  }

  /** Returns the settings that all rows share, as "size=10, jvm=21". */
  static String shared(CsvColumns columns) {
    return columns.unassigned(column -> isKnown(column) && !column.varies()).stream()
        .map(column -> column.header().text() + "=" + column.cell(columns.rows().getFirst()))
        .collect(Collectors.joining(", "));
  }

  /** The mean of such rows would be one thread's share, shown as the throughput of all. */
  private void refuseRowsOfSingleThreads() {
    for (Column id :
        columns.unassigned(one -> THREAD_ID.matcher(one.header().letters()).matches())) {
      if (firstDiffering(groups(Role.SCENARIO, Role.SUBJECT, Role.THREADS), id).isPresent()) {
        throw columns.refusal(
            id.quoted()
                + " suggests a row for each thread; give one row for each run, with the work of all"
                + " its threads");
      }
    }
  }

  private void separateKnown() {
    columns.assign(
        Role.SCENARIO,
        columns.unassigned(
            one -> one.header().isParameter() || one.header().words().equals("mode")));
    for (Column column : columns.unassigned(one -> isKnown(one) && one.varies())) {
      // Subjects may each have a setting of their own, but are ranked only at one size.
      Collection<List<Row>> alike =
          isSize(column)
              ? groups(Role.SCENARIO, Role.THREADS)
              : groups(Role.SCENARIO, Role.SUBJECT, Role.THREADS);
      if (firstDiffering(alike, column).isPresent()) {
        columns.assign(Role.SCENARIO, List.of(column));
        notes.add(
            "Each value of %s is a scenario of its own; to rank them against each other, pass %s instead."
                .formatted(column.quoted(), columns.advice(Role.SUBJECT, column)));
      }
    }
  }

  private void askAboutOthers() {
    List<Column> others =
        new ArrayList<>(
            columns.unassigned(one -> one.varies() && !NEVER.contains(one.header().kind())));
    if (file.options().named(Role.COUNT).isEmpty()) {
      others.addAll(columns.of(Role.COUNT));
    }
    if (file.options().named(Role.REPEAT).isEmpty()) {
      columns.of(Role.REPEAT).stream()
          .filter(one -> one.numeric() && !one.header().has("seed"))
          .filter(one -> rows.stream().allMatch(row -> one.roughly(row) >= NO_FIRST_REPEAT))
          .forEach(others::add);
    }
    List<List<Row>> points =
        others.isEmpty()
            ? List.of()
            : groups(Role.SCENARIO, Role.SUBJECT, Role.THREADS).stream()
                .filter(point -> point.size() > 1)
                .toList();
    List<Column> measured = new ArrayList<>();
    for (Column column : others) {
      Optional<List<Row>> pair = firstDiffering(points, column);
      if (pair.isPresent() && mayBeSetting(column, points)) {
        throw file.refusal(
            pair.get().getLast().line(),
            "same point as line %d but for %s; pass %s if that is a setting, %s if it is what you compare, or %s if the rows are repeats"
                .formatted(
                    pair.get().getFirst().line(),
                    column.quoted(),
                    columns.advice(Role.SCENARIO, withGuessed(Role.SCENARIO, column)),
                    columns.advice(Role.SUBJECT, withGuessed(Role.SUBJECT, column)),
                    columns.advice(Role.REPEAT, column)));
      }
      if (pair.isPresent() && column.is(Kind.UNKNOWN)) {
        measured.add(column);
      }
    }
    if (!measured.isEmpty()) {
      notes.add(
          "Repeats differ in %s, taken for further results and not for settings; if one is a setting, name it as a scenario in --columns."
              .formatted(Column.quoted(measured)));
    }
  }

  /** A setting may also change along a curve, as the size does in a study of weak scaling. */
  private void checkCurves() {
    List<Column> settings = columns.unassigned(one -> isKnown(one) && one.varies());
    Collection<List<Row>> curves =
        settings.isEmpty() ? List.of() : groups(Role.SCENARIO, Role.SUBJECT);
    for (Column column : settings) {
      if (firstDiffering(curves, column).isEmpty()) {
        continue;
      }
      boolean perThread =
          column.header().isPerThread() || column.header().hasAny("chunk", "block", "local");
      if (isSize(column) && !perThread && assumesEqualWork()) {
        throw askAboutWork(column);
      }
      notes.add(
          column.quoted()
              + " changes along with the threads, so a curve shows the effect of both.");
    }
  }

  /** Any number that grows with the threads, or is fixed for each of them, may be the work. */
  private void askAboutGrowingWork() {
    if (!assumesEqualWork()) {
      return;
    }
    Column threads = columns.threads();
    for (Column column :
        columns.unassigned(
            one ->
                one.numeric() && (one.is(Kind.UNKNOWN) || one.is(Kind.SAMPLES) || isSize(one)))) {
      boolean perThread = column.header().isPerThread();
      List<List<Row>> curves =
          columns.curves(column).stream()
              .filter(curve -> firstDiffering(List.of(curve), threads).isPresent())
              .toList();
      Function<Row, Double> share =
          row -> column.roughly(row) / (perThread ? 1 : threads.roughly(row));
      if (!curves.isEmpty()
          && curves.stream()
              .allMatch(
                  curve ->
                      share.apply(curve.getFirst()) > 1
                          && curve.stream().map(share).distinct().count() == 1)) {
        throw askAboutWork(column);
      }
    }
  }

  private boolean assumesEqualWork() {
    return !columns.of(Role.TIME).isEmpty() && columns.of(Role.COUNT).isEmpty();
  }

  private BadInputException askAboutWork(Column column) {
    boolean perThread = column.header().isPerThread();
    return columns.refusal(
        "%s %s, so the times may be those of different jobs; pass %s if the work is in proportion to it, %sor %s if the work stays the same"
            .formatted(
                column.quoted(),
                perThread
                    ? "is the same however many threads there are"
                    : "changes with the threads",
                columns.advice(Role.COUNT, column),
                perThread
                    ? ""
                    : columns.advice(Role.SCENARIO, withGuessed(Role.SCENARIO, column))
                        + " to keep them apart, ",
                columns.advice(Role.IGNORE, column)));
  }

  /** Naming a column for a role ends the guessing for it, so advice repeats what was guessed. */
  private List<Column> withGuessed(Role role, Column column) {
    return Stream.concat(columns.of(role).stream(), Stream.of(column)).toList();
  }

  /**
   * People choose settings from a few round numbers, and try each at every point; measurements are
   * many and uneven. The more a header sounds like a measurement, the more evidence it takes.
   */
  private boolean mayBeSetting(Column column, List<List<Row>> points) {
    Set<String> values = valuesOf(column, rows);
    boolean few = 2 * values.size() <= rows.size();
    if (column.is(Kind.REMARK)) {
      return few && !column.header().words().matches(".*(date|time).*") && !column.numeric();
    }
    if (!column.numeric()) {
      return !values.stream().allMatch(DATE.asMatchPredicate());
    }
    boolean round = column.isRound(rows);
    boolean everywhere = points.stream().allMatch(point -> valuesOf(column, point).equals(values));
    if (column.is(Kind.UNKNOWN)) {
      return round || few;
    }
    // A result that some repeats lack is no setting.
    return round && everywhere && rows.stream().noneMatch(row -> row.lacks(column.index()));
  }

  private static boolean isKnown(Column column) {
    return KNOWN.contains(column.header().kind());
  }

  private static boolean isSize(Column column) {
    return column.is(Kind.SIZE) || column.is(Kind.LETTER);
  }

  private static Set<String> valuesOf(Column column, List<Row> some) {
    return some.stream().map(column::cell).collect(Collectors.toSet());
  }

  private Collection<List<Row>> groups(Role... roles) {
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> Stream.of(roles).map(role -> key(row, role)).toList(),
                LinkedHashMap::new,
                Collectors.toList()))
        .values();
  }

  private String key(Row row, Role role) {
    return role == Role.THREADS
        ? String.valueOf(columns.threads().roughly(row))
        : columns.label(row, role).toLowerCase(Locale.ROOT);
  }

  /** Returns two rows of one group that differ in a column. */
  private static Optional<List<Row>> firstDiffering(Collection<List<Row>> groups, Column column) {
    for (List<Row> group : groups) {
      for (Row row : group) {
        if (!column.cell(row).equalsIgnoreCase(column.cell(group.getFirst()))) {
          return Optional.of(List.of(group.getFirst(), row));
        }
      }
    }
    return Optional.empty();
  }
}
