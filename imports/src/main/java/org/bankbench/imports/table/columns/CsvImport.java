package org.bankbench.imports.table.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.Imported;
import org.bankbench.imports.model.ImportedPoints;
import org.bankbench.imports.model.InputFile;
import org.bankbench.imports.model.Measurement;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.model.Quantity;
import org.bankbench.imports.model.Status;
import org.bankbench.imports.names.Header;
import org.bankbench.imports.names.Header.Kind;
import org.bankbench.imports.names.ThreadsInNames;
import org.bankbench.imports.table.Column;
import org.bankbench.imports.table.CsvTable;
import org.bankbench.imports.table.DecimalMark;
import org.bankbench.imports.table.Reshaping;
import org.bankbench.imports.table.Row;
import org.bankbench.toolkit.Names;

/** Reads any table of threads and speed. Rows of the same point count as its repeats. */
public final class CsvImport {
  private static final int MOST_THREADS = 100_000_000;

  private final InputFile file;
  private final CsvTable table;
  private final Notes notes;
  private final CsvColumns columns;
  private final List<ValueColumn> values = new ArrayList<>();
  private final Map<ValueColumn, ErrorColumn> errors = new LinkedHashMap<>();
  private final boolean columnPerSubject;
  private final DecimalMark mark;
  private final ImportedPoints points;
  private final Set<Quantity> quantities = new LinkedHashSet<>();

  /** Names that differ only in letter case are one name, spelt as it first came. */
  private final Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private CsvImport(InputFile file, CsvTable written) {
    this.file = file;
    notes = file.notes();
    table = Reshaping.apply(file, written, notes);
    if (table.rows().isEmpty()) {
      throw file.refusal(
          table.header().line(),
          "this line looks like a header, but has no rows under it; give a table with figures");
    }
    List<Row> rows = table.alignedRows(notes);
    if (rows.isEmpty()) {
      throw notes.nothingUsable(file.path().toString());
    }
    columns = new CsvColumns(file, written, table, rows);
    ValueColumns.assign(columns, file.path().getFileName() + " " + table.title(), notes);
    for (Role role : List.of(Role.THROUGHPUT, Role.TIME, Role.LATENCY)) {
      boolean named = !file.options().named(role).isEmpty();
      boolean shared = (named && role != Role.THROUGHPUT) ? role == Role.TIME : hasOneCaller();
      columns.of(role).forEach(column -> values.add(new ValueColumn(column, role, shared)));
    }
    List<Column> figures = values.stream().map(ValueColumn::column).toList();
    columnPerSubject = figures.size() > 1 && !ValueColumns.areRepeats(figures);
    List<Column> namedErrors = columns.of(Role.ERROR);
    for (int i = 0; i < values.size(); i++) {
      ValueColumn value = values.get(i);
      ErrorColumn.find(columns, value.column(), namedErrors.stream().skip(i).toList())
          .ifPresent(error -> errors.put(value, error));
    }
    mark =
        DecimalMark.of(
            file,
            table,
            Stream.of(figures, columns.of(Role.COUNT), columns.of(Role.THREADS))
                .flatMap(List::stream)
                .map(Column::index)
                .toList());
    points = new ImportedPoints(file.path().toString(), file.options().cores());
  }

  public static Imported read(InputFile file, CsvTable table) {
    return new CsvImport(file, table).dataset();
  }

  /** Says whether a second column of threads is always 1, as JMH's is when a pool does the work. */
  private boolean hasOneCaller() {
    return !columns
            .unassigned(
                column ->
                    column.is(Kind.THREADS)
                        && !column.varies()
                        && column.roughly(columns.rows().getFirst()) == 1)
            .isEmpty()
        && columns.threads().header().isParameter();
  }

  private Imported dataset() {
    List<Row> rows = columns.rows().stream().filter(this::isUsable).toList();
    SettingColumns.assign(file, columns, rows, notes);
    ThreadsInNames names = new ThreadsInNames();
    rows.forEach(row -> names.addMeasured(columns.label(row, Role.SUBJECT), threads(row)));
    boolean byHeading = repeatsUnderOtherHeadings(rows);
    for (Row row : rows) {
      String subject =
          joined(names.stem(columns.label(row, Role.SUBJECT)), byHeading ? heading(row) : "");
      values.forEach(value -> add(row, value, subject));
    }
    noteReading();
    Map<Imported.Fact, String> facts = new LinkedHashMap<>(Map.of(Imported.Fact.COLUMNS, columns.describe()));
    String settings = SettingColumns.shared(columns);
    if (!settings.isEmpty()) {
      facts.put(Imported.Fact.SETTINGS, settings);
    }
    return points.finish(
        facts, "Columns used: " + columns.describe() + ". " + meaning() + ".", notes);
  }

  private boolean isUsable(Row row) {
    Column threads = columns.threads();
    double count = threads(row);
    for (Column outcome : columns.of(Role.STATUS)) {
      // One of our own statuses stays, so that the subject is marked at its other points.
      if (status(row).scored() && Outcomes.isFailure(outcome, row)) {
        notes.leaveOut(
            row.line(),
            "%s under %s says that the run failed"
                .formatted(Names.quote(outcome.cell(row)), outcome.quoted()));
        return false;
      }
    }
    if (Measurement.isUsable(count) && count <= MOST_THREADS) {
      return true;
    }
    if (row.numbers() == 0
        && row.cells().stream()
            .map(Header::of)
            .anyMatch(
                header ->
                    header.kind() == Header.Kind.THREADS
                        || header.isSpelt(threads.header().text()))) {
      throw file.secondTableAt(row.line());
    }
    leaveOut(row, threads, "a number of threads");
    return false;
  }

  /** Blocks such as "# mutex" and "# spin" that hold the same points are subjects. */
  private boolean repeatsUnderOtherHeadings(List<Row> rows) {
    Map<List<Object>, String> first = new HashMap<>();
    for (Row row : table.headings().isEmpty() ? List.<Row>of() : rows) {
      List<Object> point =
          List.of(
              columns.label(row, Role.SCENARIO),
              columns.label(row, Role.SUBJECT),
              columns.label(row, Role.REPEAT),
              threads(row));
      if (!first.computeIfAbsent(point, _ -> heading(row)).equals(heading(row))) {
        notes.add("Rows under different headings were kept apart, and named by them.");
        return true;
      }
    }
    return false;
  }

  private String heading(Row row) {
    Map.Entry<Long, String> heading = table.headings().floorEntry(row.line());
    return heading == null ? "" : heading.getValue();
  }

  private void add(Row row, ValueColumn value, String label) {
    Column column = value.column();
    Status status = status(row);
    double figure = mark.parse(row.figure(column.index()));
    Quantity quantity = value.quantity(row.unit(column.index()), columns.label(row, Role.UNIT));
    double threads = threads(row);
    double throughput = quantity.throughput(figure, threads);
    if (status.scored() && !Measurement.isUsable(figure)) {
      leaveOut(row, column, "a number above 0");
      return;
    }
    if (status.scored()) {
      quantities.add(quantity);
    }
    if (!columns.of(Role.COUNT).isEmpty()) {
      Column count = columns.of(Role.COUNT).getFirst();
      double operations = mark.parse(row.figure(count.index()));
      if (status.scored() && !Measurement.isUsable(operations)) {
        leaveOut(row, count, "a count above 0");
        return;
      }
      throughput =
          operations * (count.header().isPerThread() ? threads : 1) / (figure * quantity.scale());
      quantity =
          Quantity.rate(
              quantity.unit().isEmpty() ? "operations per unit of time" : Quantity.OPS_PER_SECOND);
    }
    ErrorColumn error = errors.get(value);
    Measurement measurement =
        new Measurement(
            spelling(columns.label(row, Role.SCENARIO), "all rows"),
            spelling(joined(label, columnPerSubject ? column.header().text() : ""), "throughput"),
            threads,
            status,
            quantity,
            status.scored() ? List.of(throughput) : List.of(),
            error == null ? null : error.of(row, figure, mark));
    Optional<String> other = points.otherUnitBeside(measurement);
    if (other.isPresent()) {
      throw file.refusal(
          row.line(),
          "%s cannot be ranked beside %s; give the rows of a scenario one unit"
              .formatted(Names.quote(quantity.throughputUnit()), Names.quote(other.get())));
    }
    points.add(measurement);
  }

  private String meaning() {
    List<Column> figures = values.stream().map(ValueColumn::column).toList();
    String subject =
        figures.size() == 1 ? figures.getFirst().quoted() : "Each of " + Column.quoted(figures);
    if (!columns.of(Role.COUNT).isEmpty()) {
      Column count = columns.of(Role.COUNT).getFirst();
      String units =
          quantities.stream()
              .map(Quantity::unit)
              .filter(unit -> !unit.isEmpty())
              .distinct()
              .collect(Collectors.joining(" or "));
      return "Throughput is %s, taken as the count of %s, divided by the time %s in %s; a lower time is better"
          .formatted(
              count.quoted(),
              count.header().isPerThread() ? "each thread" : "all threads together",
              Column.quoted(figures),
              units.isEmpty() ? "an unstated unit" : units);
    }
    return subject + " is " + Quantity.describe(quantities);
  }

  private void noteReading() {
    List<Column> figures = values.stream().map(ValueColumn::column).toList();
    values.stream()
        .filter(ValueColumn::contradictsItsRole)
        .forEach(
            value ->
                notes.add(
                    value.column().quoted()
                        + " was read as its header says, and not in the role that --columns gives"
                        + " it."));
    if (quantities.stream()
        .anyMatch(quantity -> quantity.kind() == Quantity.Meaning.OPERATION_TIME)) {
      notes.add(
          "One caveat: that holds only if the threads are alike, and each does one operation after"
              + " another. If the time is that of all threads together, pass "
              + columns.advice(Role.TIME, figures)
              + " instead.");
    }
    if (errors.isEmpty()
        && columns.rows().stream().anyMatch(row -> figures.getFirst().cell(row).contains("±"))) {
      notes.add("What follows ± in a cell was not used; to use it, give it a column of its own.");
    }
    errors.values().stream().limit(1).forEach(error -> notes.add(error.describe()));
  }

  private double threads(Row row) {
    return mark.parse(row.figure(columns.threads().index()));
  }

  /** Our own statuses are honoured; anything else in such a column means nothing to us. */
  private Status status(Row row) {
    return columns.of(Role.STATUS).stream()
        .flatMap(
            column ->
                Arrays.stream(Status.values())
                    .filter(status -> status.label().equalsIgnoreCase(column.cell(row))))
        .filter(status -> status != Status.OK)
        .findFirst()
        .orElse(Status.OK);
  }

  private void leaveOut(Row row, Column column, String wanted) {
    notes.leaveOut(
        row.line(),
        row.lacks(column.index())
            ? "no value under " + column.quoted()
            : "%s under %s is not %s"
                .formatted(Names.quote(column.cell(row)), column.quoted(), wanted));
  }

  private String spelling(String name, String ifNone) {
    return name.isEmpty() ? ifNone : spellings.computeIfAbsent(name, _ -> name);
  }

  private static String joined(String first, String second) {
    return first.isEmpty() || second.isEmpty() ? first + second : first + ", " + second;
  }
}
