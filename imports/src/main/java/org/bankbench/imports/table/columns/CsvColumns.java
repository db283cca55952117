package org.bankbench.imports.table.columns;

import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.imports.model.ImportOptions;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.InputFile;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.names.Term;
import org.bankbench.imports.table.Column;
import org.bankbench.imports.table.CsvTable;
import org.bankbench.imports.table.Row;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;
import org.jspecify.annotations.Nullable;

/** Which columns of a table play which role, and the questions that offer the user a choice. */
final class CsvColumns {
  private static final int MOST_CHOICES = 4;
  private static final Pattern SWITCH = Pattern.compile("(?i)true|false|yes|no|on|off");

  private final InputFile file;
  private final CsvTable table;
  private final List<Row> rows;
  private final List<Column> all;
  private final Map<Role, List<Column>> roles = new EnumMap<>(Role.class);
  private final Set<Role> namedRoles = EnumSet.noneOf(Role.class);

  /** What the names of the table's blocks are taken for; null until that is decided. */
  private @Nullable Role blockRole;

  /**
   * Gives the roles that the user has named.
   *
   * @param alone whether the file has no other table that a name may be meant for
   */
  CsvColumns(InputFile file, CsvTable table, List<Row> rows, boolean alone, Notes notes) {
    this.file = file;
    this.table = table;
    this.rows = rows;
    all = Column.allOf(table.header(), rows);
    blockRole = alone ? null : Role.SCENARIO;
    for (Role role : Role.values()) {
      for (String name : file.options().named(role)) {
        Optional<Column> column = Column.named(all, name);
        if (column.isPresent()) {
          assign(role, List.of(column.get()));
          namedRoles.add(role);
        } else if (name.equalsIgnoreCase(ImportOptions.TABLE)) {
          blockRole = role;
        } else if (!alone) {
          notes.add("The table at line %d has no %s.".formatted(line(), Names.quote(name)));
        } else if (role != Role.THREADS || !table.gathered()) {
          throw refusal(Names.unknown("column", name, Column.names(all)));
        }
      }
    }
  }

  List<Column> all() {
    return all;
  }

  List<Row> rows() {
    return rows;
  }

  CsvTable table() {
    return table;
  }

  List<Column> of(Role role) {
    return roles.getOrDefault(role, List.of());
  }

  boolean has(Role role) {
    return !of(role).isEmpty();
  }

  /** Says whether the user gave a role. */
  boolean wasNamed(Role role) {
    return namedRoles.contains(role);
  }

  Column threads() {
    return of(Role.THREADS).getFirst();
  }

  void assign(Role role, List<Column> columns) {
    roles.put(role, Stream.concat(of(role).stream(), columns.stream()).distinct().toList());
  }

  /** Gives the names of the blocks a role, and says whether they still lacked one. */
  boolean offerBlocks(Role role) {
    boolean open = blockRole == null;
    blockRole = open ? role : blockRole;
    return open;
  }

  List<Column> unassigned(Predicate<Column> test) {
    return all.stream()
        .filter(column -> roles.values().stream().noneMatch(taken -> taken.contains(column)))
        .filter(test)
        .toList();
  }

  List<Column> numeric(Term... kinds) {
    return unassigned(column -> column.numeric() && column.is(kinds));
  }

  /** Returns the columns of a kind that are equally plain, and plainer than the others. */
  List<Column> best(Term kind) {
    List<Column> found = numeric(kind);
    int least = found.stream().mapToInt(column -> column.header().doubt()).min().orElse(0);
    return found.stream().filter(column -> column.header().doubt() == least).toList();
  }

  /** Returns the labels that a row has for a role; a number or "true" is named by its header. */
  String label(Row row, Role role) {
    StringJoiner label = new StringJoiner(", ");
    for (Column column : of(role)) {
      if (!column.cell(row).isEmpty()) {
        boolean bare = column.numeric() || SWITCH.matcher(column.cell(row)).matches();
        boolean setting = role == Role.SCENARIO && !wasNamed(role) && !column.header().isLabel();
        boolean named = bare && (of(role).size() > 1 || setting);
        label.add(named ? column.header().text() + "=" + column.cell(row) : column.cell(row));
      }
    }
    return (role == blockRole ? label.add(table.blockOf(row)) : label).toString();
  }

  /** Returns the rows that are alike in some roles. */
  Collection<List<Row>> groups(List<Row> some, Role... alike) {
    Function<Row, List<Object>> key =
        row -> Stream.of(alike).map(role -> valueOf(row, role)).toList();
    return some.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** Returns each curve of a column that has several thread counts, in their order. */
  List<List<Row>> curves(Column column) {
    List<Row> usable =
        rows.stream()
            .filter(row -> column.roughly(row) > 0 && threads().roughly(row) > 0)
            .sorted(Comparator.comparingDouble(threads()::roughly))
            .toList();
    return groups(usable, Role.SCENARIO, Role.SUBJECT).stream()
        .filter(curve -> threads().gain(curve) > 1)
        .toList();
  }

  /** Returns, for each curve of some columns, its figure at the most threads over the fewest. */
  List<Double> gains(List<Column> figures) {
    return figures.stream().flatMap(column -> curves(column).stream().map(column::gain)).toList();
  }

  /** Returns the roles as the user would write them. */
  String describe() {
    return roles.entrySet().stream()
        .flatMap(role -> role.getValue().stream().map(column -> role.getKey().with(column.name())))
        .collect(Collectors.joining(", "));
  }

  ImportOptions options() {
    return file.options();
  }

  /** Returns the option that gives some columns a role, and then when to pass it. */
  String answer(Role role, List<Column> columns, String when) {
    return (options().advice(role, Column.names(columns)) + " " + when).strip();
  }

  String answer(Role role, Column column, String when) {
    return answer(role, List.of(column), when);
  }

  /** Returns the option for each of some columns that could have a role. */
  String choices(Role role, List<Column> columns) {
    return columns.stream()
        .limit(MOST_CHOICES)
        .map(column -> answer(role, column, ""))
        .collect(Collectors.joining(" or "));
  }

  /** Returns a question; an empty answer is left out. */
  BadInputException ask(String doubt, String... answers) {
    List<String> given = Stream.of(answers).filter(answer -> !answer.isEmpty()).toList();
    return refusal(doubt + "; pass " + String.join(", or ", given));
  }

  BadInputException refusal(String message) {
    return file.refusal(line(), message);
  }

  private long line() {
    return table.header().line();
  }

  private Object valueOf(Row row, Role role) {
    return role == Role.THREADS
        ? threads().roughly(row)
        : label(row, role).toLowerCase(Locale.ROOT);
  }
}
