package org.bankbench.imports.table.columns;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.InputFile;
import org.bankbench.imports.names.Header;
import org.bankbench.imports.names.Header.Kind;
import org.bankbench.imports.names.LabelRoles;
import org.bankbench.imports.table.Column;
import org.bankbench.imports.table.CsvTable;
import org.bankbench.imports.table.Reshaping;
import org.bankbench.imports.table.Row;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;

/** Which columns of a table play which role: as the user says, or else as the headers suggest. */
final class CsvColumns {
  /** A column called n holds threads, unasked, only if it starts and stays this low. */
  private static final int MOST_FIRST_THREADS = 4;

  private static final int MOST_LIKELY_THREADS = 1_024;
  private static final int MOST_CHOICES = 4;
  private static final Pattern SWITCH = Pattern.compile("(?i)true|false|yes|no|on|off");

  private final InputFile file;
  private final CsvTable written;
  private final CsvTable table;
  private final List<Row> rows;
  private final List<Column> all;
  private final Map<Role, List<Column>> roles = new EnumMap<>(Role.class);

  /** Gives every role but those of {@link ValueColumns}, {@link ErrorColumn} and the settings. */
  CsvColumns(InputFile file, CsvTable written, CsvTable table, List<Row> rows) {
    this.written = written;
    this.file = file;
    this.table = table;
    this.rows = rows;
    all = Column.allOf(table.header(), rows);
    file.options()
        .columns()
        .forEach((role, names) -> names.forEach(name -> assign(role, List.of(named(name)))));
    if (of(Role.THREADS).isEmpty()) {
      assign(Role.THREADS, List.of(guessThreads()));
      requireCounts(threads());
    } else if (of(Role.THREADS).size() > 1) {
      throw refusal("--columns names " + Column.quoted(of(Role.THREADS)) + " as threads; name one");
    }
    for (Role role : LabelRoles.ROLES) {
      for (Predicate<Header> guess : LabelRoles.guesses(role)) {
        if (of(role).isEmpty()) {
          assign(
              role, unassigned(column -> guess.test(column.header()) && !isSubjectItself(column)));
        }
      }
    }
    assign(Role.STATUS, unassigned(column -> Outcomes.isOutcome(column, rows)));
  }

  List<Column> all() {
    return all;
  }

  List<Row> rows() {
    return rows;
  }

  List<Column> of(Role role) {
    return roles.getOrDefault(role, List.of());
  }

  Column threads() {
    return of(Role.THREADS).getFirst();
  }

  void assign(Role role, List<Column> columns) {
    roles.merge(
        role,
        columns,
        (old, more) -> Stream.concat(old.stream(), more.stream()).distinct().toList());
  }

  List<Column> unassigned(Predicate<Column> test) {
    Set<Integer> taken =
        roles.values().stream()
            .flatMap(List::stream)
            .map(Column::index)
            .collect(Collectors.toSet());
    return all.stream().filter(column -> !taken.contains(column.index())).filter(test).toList();
  }

  /** Returns the labels that a row has for a role; a number or "true" is named by its header. */
  String label(Row row, Role role) {
    List<Column> parts = of(role);
    StringJoiner label = new StringJoiner(", ");
    for (Column column : parts) {
      if (!column.cell(row).isEmpty()) {
        boolean bare = column.numeric() || SWITCH.matcher(column.cell(row)).matches();
        boolean named = bare && (parts.size() > 1 || isGuessedSetting(column, role));
        label.add(named ? column.header().text() + "=" + column.cell(row) : column.cell(row));
      }
    }
    return label.toString();
  }

  /** Returns the roles as the user would write them. */
  String describe() {
    return roles.entrySet().stream()
        .flatMap(role -> role.getValue().stream().map(column -> role.getKey().with(column.name())))
        .collect(Collectors.joining(", "));
  }

  String advice(Role role, List<Column> columns) {
    return file.options().advice(role, Column.names(columns));
  }

  String advice(Role role, Column column) {
    return advice(role, List.of(column));
  }

  /** Returns the option for each of some columns that could have a role. */
  String choices(Role role, List<Column> columns) {
    return columns.stream()
        .limit(MOST_CHOICES)
        .map(column -> advice(role, column))
        .collect(Collectors.joining(" or "));
  }

  /** Explains, at the start of a question, a column that the file itself does not have. */
  String howReshaped() {
    return written.indexOf(Reshaping.VALUE) < 0
            && table.indexOf(Reshaping.VALUE) >= 0
        ? "each thread count seems to have a column, whose figures are here called 'value', but "
        : "";
  }

  BadInputException refusal(String message) {
    return file.refusal(table.header().line(), message);
  }

  private boolean isGuessedSetting(Column column, Role role) {
    return role == Role.SCENARIO
        && file.options().named(role).isEmpty()
        && !LabelRoles.isLabel(column.header());
  }

  /** In "threads,lock,atomic" the column of figures under "lock" is one subject's results. */
  private boolean isSubjectItself(Column column) {
    return column.numeric()
        && !LabelRoles.guesses(Role.REPEAT).getFirst().test(column.header())
        && all.stream().noneMatch(other -> Header.Kind.RESULTS.contains(other.header().kind()))
        && Stream.of(Role.THROUGHPUT, Role.TIME, Role.LATENCY).allMatch(role -> of(role).isEmpty());
  }

  private Column guessThreads() {
    if (!table.hasHeader()) {
      throw refusal(
          all.size() == 2 && all.getFirst().numeric()
              ? "the table has no header; if its first column is the threads, pass --columns"
                  + " threads=1,throughput=2 if the second is a rate or a speed-up, or --columns"
                  + " threads=1,time=2 if it is a time"
              : "the table has no header; name its columns by their numbers from 1, with --columns"
                  + " threads=NUMBER,throughput=NUMBER for a rate or --columns"
                  + " threads=NUMBER,time=NUMBER for a time");
    }
    List<Column> plain = unassigned(column -> column.is(Kind.THREADS));
    List<Column> candidates = new ArrayList<>(plain);
    candidates.addAll(unassigned(column -> column.is(Kind.WORKERS) && column.numeric()));
    List<Column> varying = candidates.stream().filter(Column::varies).toList();
    if (varying.stream().anyMatch(other -> !isCopy(other, varying.getFirst()))) {
      throw refusal(
          Column.quoted(varying)
              + " could each be the threads; pass "
              + choices(Role.THREADS, varying));
    }
    if (!varying.isEmpty()) {
      return varying.getFirst();
    }
    List<Column> letters = unassigned(column -> column.is(Kind.LETTER) && column.numeric());
    // A fixed "cores" describes the machine, while n or p may be what was varied.
    if (!plain.isEmpty() || (!candidates.isEmpty() && letters.stream().noneMatch(Column::varies))) {
      return candidates.getFirst();
    }
    if (letters.isEmpty()) {
      throw refusal(
          "none of "
              + Column.quoted(all)
              + " looks like threads; name the column with "
              + file.options().advice(Role.THREADS, "HEADER"));
    }
    List<Column> likely = letters.stream().filter(this::looksLikeThreads).toList();
    if (likely.size() != 1) {
      throw refusal(
          Column.quoted(letters)
              + " may be a size, and no other column looks like threads; only if it is the threads,"
              + " pass "
              + choices(Role.THREADS, letters));
    }
    return likely.getFirst();
  }

  private void requireCounts(Column threads) {
    if (threads.header().words().matches("thread|worker")
        && rows.stream().anyMatch(row -> threads.roughly(row) == 0)) {
      throw refusal(
          "%s starts at 0, so it may say which thread a row is about; only if it says how many ran, pass %s"
              .formatted(threads.quoted(), advice(Role.THREADS, threads)));
    }
  }

  private boolean isCopy(Column one, Column other) {
    return rows.stream().allMatch(row -> one.cell(row).equals(other.cell(row)));
  }

  /** Beside a rate n is the custom for threads; beside a time it is the custom for a size. */
  private boolean looksLikeThreads(Column letter) {
    DoubleSummaryStatistics range = letter.range(rows);
    return range.getMin() <= MOST_FIRST_THREADS
        && range.getMax() <= MOST_LIKELY_THREADS
        && (letter.header().has("p")
            || !of(Role.THROUGHPUT).isEmpty()
            || all.stream().anyMatch(column -> column.is(Kind.RATE) || column.is(Kind.SPEEDUP)));
  }

  private Column named(String name) {
    return Stream.<Predicate<Column>>of(
            column -> column.header().text().equals(name),
            column -> column.header().text().equalsIgnoreCase(name),
            column -> String.valueOf(column.index() + 1).equals(name),
            column -> column.header().isSpelt(name))
        .flatMap(test -> all.stream().filter(test))
        .findFirst()
        .orElseThrow(() -> refusal(Names.unknown("column", name, Column.names(all))));
  }

  /** Returns the columns of numbers whose headers do not say how to read them. */
  List<Column> unfamiliar() {
    return unassigned(
        column -> column.numeric() && (column.is(Kind.UNKNOWN) || column.is(Kind.RESULT)));
  }

  List<Column> numeric(Kind kind) {
    return unassigned(column -> column.numeric() && column.is(kind));
  }

  /** Returns the columns of a kind that are equally plain, and plainer than the others. */
  List<Column> best(Kind kind) {
    List<Column> found = numeric(kind);
    int least = found.stream().mapToInt(column -> column.header().doubt()).min().orElse(0);
    return found.stream().filter(column -> column.header().doubt() == least).toList();
  }

  /** Returns the rows of each subject in each scenario that have a figure in a column. */
  Collection<List<Row>> curves(Column column) {
    return rows.stream()
        .filter(row -> column.roughly(row) > 0 && threads().roughly(row) > 0)
        .collect(
            Collectors.groupingBy(
                row -> List.of(label(row, Role.SCENARIO), label(row, Role.SUBJECT))))
        .values();
  }

  /** Returns, for each curve of some columns, its figure at the most threads over the fewest. */
  List<Double> gains(List<Column> figures) {
    Comparator<Row> byThreads = Comparator.comparingDouble(threads()::roughly);
    List<Double> gains = new ArrayList<>();
    for (Column column : figures) {
      for (List<Row> curve : curves(column)) {
        Row first = Collections.min(curve, byThreads);
        Row last = Collections.max(curve, byThreads);
        if (byThreads.compare(first, last) < 0) {
          gains.add(column.inOneUnit(last) / column.inOneUnit(first));
        }
      }
    }
    return gains;
  }
}
