package org.bankbench.imports.table.columns;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.Imported;
import org.bankbench.imports.model.Imported.Fact;
import org.bankbench.imports.model.ImportedPoints;
import org.bankbench.imports.model.InputFile;
import org.bankbench.imports.model.Measurement;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.model.Quantity;
import org.bankbench.imports.model.Status;
import org.bankbench.imports.names.Term;
import org.bankbench.imports.names.ThreadsInNames;
import org.bankbench.imports.table.Column;
import org.bankbench.imports.table.CsvTable;
import org.bankbench.imports.table.DecimalMark;
import org.bankbench.imports.table.Reshaping;
import org.bankbench.imports.table.Row;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;

/** Reads any table of threads and speed. Rows of the same point count as its repeats. */
public final class CsvImport {
  private static final int MOST_THREADS = 100_000_000;

  private final Notes notes = new Notes();
  private final CsvColumns columns;
  private final List<ValueColumn> values = new ArrayList<>();
  private final List<Column> figures;
  private final DecimalMark mark;
  private final String sharedSettings;
  private final List<Measurement> measurements = new ArrayList<>();
  private final Set<Quantity> quantities = new LinkedHashSet<>();

  /** Names that differ only in letter case are one name, spelt as it first came. */
  private final Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private CsvImport(InputFile file, CsvTable written, boolean alone) {
    CsvTable table = Reshaping.apply(file, written, notes);
    if (table.rows().isEmpty()) {
      throw file.refusal(
          table.header().line(),
          "this line looks like a header, but has no rows under it; give a table with figures");
    }
    List<Row> aligned = table.alignedRows(notes);
    if (aligned.isEmpty()) {
      throw notes.nothingUsable(file.path().toString());
    }
    columns = new CsvColumns(file, table, aligned, alone, notes);
    LabelColumns.assign(columns);
    List<Row> rows = aligned.stream().filter(this::isUsable).toList();
    SettingColumns settings = new SettingColumns(columns, rows, notes);
    settings.separate();
    new ValueColumns(columns, notes).assign(String.valueOf(file.path().getFileName()));
    for (Role role : ValueColumns.ROLES) {
      boolean shared =
          (columns.wasNamed(role) && role != Role.THROUGHPUT) ? role == Role.TIME : hasOneCaller();
      columns.of(role).forEach(column -> values.add(new ValueColumn(column, role, shared)));
    }
    figures = values.stream().map(ValueColumn::column).toList();
    Stream<List<Column>> used =
        Stream.of(figures, columns.of(Role.COUNT), columns.of(Role.THREADS));
    mark = DecimalMark.of(file, table, used.flatMap(List::stream).map(Column::index).toList());
    settings.askAboutTheRest();
    sharedSettings = settings.shared();
    measure(rows);
    if (measurements.isEmpty()) {
      throw notes.nothingUsable(file.path().toString());
    }
  }

  /** Of several tables, one that cannot be read is left out, and its refusal becomes a note. */
  public static Imported read(InputFile file, List<CsvTable> tables) {
    Notes notes = file.notes();
    List<CsvImport> read = new ArrayList<>();
    List<BadInputException> refusals = new ArrayList<>();
    for (CsvTable table : tables) {
      try {
        read.add(new CsvImport(file, table, tables.size() == 1));
        notes.addAll(read.getLast().notes);
      } catch (BadInputException e) {
        refusals.add(table.namesThreads() ? 0 : refusals.size(), e);
        notes.add("A table was left out. " + e.getMessage() + ".");
      }
    }
    if (read.isEmpty()) {
      throw refusals.getFirst();
    }
    ImportedPoints points = new ImportedPoints(file.path().toString(), file.options().cores());
    read.forEach(table -> table.measurements.forEach(points::add));
    Map<Fact, String> facts = new EnumMap<>(Fact.class);
    facts.put(Fact.COLUMNS, ofAll(read, table -> table.columns.describe(), "; "));
    facts.put(Fact.SETTINGS, ofAll(read, table -> table.sharedSettings, "; "));
    facts.values().removeIf(String::isEmpty);
    return points.finish(facts, ofAll(read, CsvImport::reading, " "), notes);
  }

  private static String ofAll(
      List<CsvImport> tables, Function<CsvImport, String> text, String gap) {
    return String.join(gap, tables.stream().map(text).filter(one -> !one.isEmpty()).toList());
  }

  /** Says whether a second column of threads is always 1, as JMH's is when a pool does the work. */
  private boolean hasOneCaller() {
    return columns.threads().header().isParameter()
        && columns.numeric(Term.THREADS).stream()
            .anyMatch(one -> !one.varies() && one.roughly(columns.rows().getFirst()) == 1);
  }

  private boolean isUsable(Row row) {
    for (Column outcome : columns.of(Role.STATUS)) {
      // One of our own statuses stays, so that the subject is marked at its other points.
      if (status(row).scored() && LabelColumns.isFailure(outcome, row)) {
        return leaveOut(row, outcome, "says that the run failed");
      }
    }
    return columns.threads().roughly(row) > 0
        || leaveOut(row, columns.threads(), "is not a number of threads");
  }

  private void measure(List<Row> rows) {
    ThreadsInNames names = new ThreadsInNames();
    rows.forEach(row -> names.addMeasured(columns.label(row, Role.SUBJECT), threads(row)));
    List<Optional<ErrorColumn>> errors = ErrorColumn.ofEach(columns, figures, notes);
    boolean columnPerSubject = figures.size() > 1 && !ValueColumns.areRepeats(figures);
    for (Row row : rows) {
      String label = names.stem(columns.label(row, Role.SUBJECT));
      for (int i = 0; i < values.size(); i++) {
        String own = columnPerSubject ? figures.get(i).header().text() : "";
        String subject = label.isEmpty() || own.isEmpty() ? label + own : label + ", " + own;
        add(row, values.get(i), errors.get(i), subject);
      }
    }
    noteDoubts();
  }

  private void add(Row row, ValueColumn value, Optional<ErrorColumn> error, String subject) {
    Status status = status(row);
    double threads = threads(row);
    if (!Measurement.isUsable(threads) || threads > MOST_THREADS) {
      leaveOut(row, columns.threads(), "is not a number of threads");
      return;
    }
    for (Column column :
        Stream.concat(Stream.of(value.column()), columns.of(Role.COUNT).stream()).toList()) {
      if (status.scored() && !Measurement.isUsable(number(row, column))) {
        leaveOut(row, column, "is not a number above 0");
        return;
      }
    }
    double figure = number(row, value.column());
    Quantity quantity = value.quantity(value.column().unit(row), columns.label(row, Role.UNIT));
    double throughput = quantity.throughput(figure, threads);
    if (status.scored()) {
      quantities.add(quantity);
    }
    for (Column count : columns.of(Role.COUNT)) {
      double operations = number(row, count) * (count.header().has(Term.PER_THREAD) ? threads : 1);
      throughput = operations / (figure * quantity.scale());
      quantity =
          Quantity.rate(
              quantity.unit().isEmpty() ? "operations per unit of time" : Quantity.OPS_PER_SECOND);
    }
    measurements.add(
        new Measurement(
            row.line(),
            spelling(columns.label(row, Role.SCENARIO), "all rows"),
            spelling(subject, "throughput"),
            threads,
            status,
            quantity,
            status.scored() ? List.of(throughput) : List.of(),
            error.map(column -> column.of(row, figure, mark)).orElse(null)));
  }

  private String reading() {
    String used = "Columns used: " + columns.describe() + ". ";
    String named = Column.quoted(figures);
    if (!columns.has(Role.COUNT)) {
      return used
          + (figures.size() > 1 ? "Each of " : "")
          + named
          + " is "
          + Quantity.describe(quantities)
          + ".";
    }
    Column count = columns.of(Role.COUNT).getFirst();
    return "%sThroughput is %s, taken as the count of %s, divided by the time %s in %s; a lower time is better."
        .formatted(
            used,
            count.quoted(),
            count.header().has(Term.PER_THREAD) ? "each thread" : "all threads together",
            named,
            String.join(
                " or ", quantities.stream().map(Quantity::unitInWords).distinct().toList()));
  }

  private void noteDoubts() {
    for (Role role : List.of(Role.THREADS, Role.THROUGHPUT, Role.TIME, Role.LATENCY, Role.COUNT)) {
      List<Column> taken = columns.wasNamed(role) ? List.of() : columns.of(role);
      if (taken.size() == 1 && !taken.getFirst().header().isListed()) {
        notes.add(
            "%s is no listed name, and was taken for the %s by its ending or its unit; if it is something else, name the right column with --columns."
                .formatted(Column.quoted(taken), role.label()));
      }
    }
    for (ValueColumn value : values) {
      if (value.contradictsItsRole()) {
        notes.add(
            value.column().quoted()
                + " was read as its header says, and not in the role that --columns gives it.");
      }
    }
    if (quantities.stream().anyMatch(one -> one.kind() == Quantity.Meaning.OPERATION_TIME)) {
      notes.add(
          "One caveat: that holds only if the threads are alike, and each does one operation after"
              + " another. If the time is that of all threads together, pass "
              + columns.answer(Role.TIME, figures, "instead."));
    }
  }

  private double number(Row row, Column column) {
    return mark.parse(row.figure(column.index()));
  }

  private double threads(Row row) {
    return number(row, columns.threads());
  }

  /** Our own statuses are honoured; anything else in such a column means nothing to us. */
  private Status status(Row row) {
    return columns.of(Role.STATUS).stream()
        .map(column -> Status.of(column.cell(row)))
        .max(Comparator.naturalOrder())
        .orElse(Status.OK);
  }

  /** Notes why a row cannot be used, and returns false. */
  private boolean leaveOut(Row row, Column column, String fault) {
    notes.leaveOut(
        row.line(),
        row.lacks(column.index())
            ? "no value under " + column.quoted()
            : Names.quote(column.cell(row)) + " under " + column.quoted() + " " + fault);
    return false;
  }

  private String spelling(String name, String ifNone) {
    return name.isEmpty() ? ifNone : spellings.computeIfAbsent(name, _ -> name);
  }
}
