package org.bankbench.imports.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bankbench.imports.model.ImportOptions;
import org.bankbench.imports.model.ImportOptions.Role;
import org.bankbench.imports.model.InputFile;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.names.Header;
import org.bankbench.imports.names.Term;
import org.bankbench.toolkit.Names;

/** Brings a table into the usual shape: a column of threads, and a column for each result. */
public final class Reshaping {
  private static final String VALUE = "value";

  private static final String THREADS = "threads";
  private static final String METRIC = "metric";
  private static final int MOST_METRICS = 100;

  private static final String WORKERS = "threads?|cores?|workers?|procs?|processes|cpus?|clients?";
  private static final Pattern NAMED_COUNT =
      Pattern.compile("(?:%s) ([1-9]\\d{0,3})|([1-9]\\d{0,3}) (?:%s)".formatted(WORKERS, WORKERS));

  /** Such headers as 1,2,4 or t1,t2,t4, which only their sequence shows to be thread counts. */
  private static final Pattern BARE_COUNT =
      Pattern.compile("(?:(?:t|p|np|nt) )?([1-9]\\d{0,3})(?: 0+| t)?");

  private Reshaping() {}

  public static CsvTable apply(InputFile file, CsvTable table, Notes notes) {
    return table.hasHeader()
        ? spreadMetrics(file, gatherThreads(file, table, notes), notes)
        : table;
  }

  /** Returns the one whole number in a header such as omp-4. */
  public static Optional<String> countIn(Header header) {
    List<String> numbers = header.wordList().stream().filter(word -> word.matches("\\d+")).toList();
    return numbers.stream()
        .filter(one -> numbers.size() == 1 && one.matches("0*[1-9]\\d{0,3}"))
        .findFirst();
  }

  /** Says whether a row such as "lock,1,2,4" is a header, although it has numbers. */
  static boolean hasThreadsAcross(Row row, List<Row> below, ImportOptions options) {
    Header corner = Header.of(row.cell(0));
    boolean labelled =
        !row.isNumber(0)
            && (corner.isFamiliar() || corner.words().isEmpty())
            && below.stream().noneMatch(next -> !next.lacks(0) && next.cell(0).equals(row.cell(0)));
    return !namesOtherThreads(options)
        && (labelled ? !threadCounts(row).isEmpty() : matches(row, NAMED_COUNT).size() > 1);
  }

  /** Turns a column for each thread count into a row for each. */
  private static CsvTable gatherThreads(InputFile file, CsvTable table, Notes notes) {
    List<Column> all = Column.allOf(table.header(), table.rows());
    Map<Integer, String> named = new TreeMap<>();
    for (String name : file.options().named(Role.THREADS)) {
      Column.named(all, name)
          .ifPresent(
              one -> countIn(one.header()).ifPresent(count -> named.put(one.index(), count)));
    }
    Map<Integer, String> counts = named.size() > 1 ? named : threadCounts(table.header());
    List<Column> labels =
        all.stream().filter(column -> !counts.containsKey(column.index())).toList();
    if (named.size() < 2
        && (counts.isEmpty()
            || namesOtherThreads(file.options())
            || labels.stream().anyMatch(column -> column.numeric() && namesThreads(column)))) {
      return table;
    }
    // Of omp-1, omp-2, mpi-1 and mpi-2, what is left of each header is a subject.
    Map<Integer, String> stems = new HashMap<>();
    named
        .keySet()
        .forEach(i -> stems.put(i, all.get(i).header().words().replaceFirst("\\d+", "").strip()));
    boolean series = Set.copyOf(stems.values()).size() > 1;
    List<Row> rows = new ArrayList<>();
    for (Row row : table.alignedRows(notes)) {
      counts.forEach(
          (index, count) -> {
            Stream<String> cells = labels.stream().map(one -> one.cell(row));
            if (!row.lacks(index)) {
              rows.add(
                  row(
                      row,
                      cells,
                      count,
                      row.cell(index),
                      series ? stems.getOrDefault(index, "") : ""));
            }
          });
      file.withinLimit(rows);
    }
    notes.add(
        "The headers %s were taken for thread counts, and the figures under them are called '%s'."
            .formatted(
                Notes.quoted(counts.keySet().stream().map(table.header()::cell).toList()), VALUE));
    Stream<String> headers = labels.stream().map(one -> labelHeader(one, rows));
    return table.with(
        row(table.header(), headers, THREADS, VALUE, series ? "subject" : ""), rows, true);
  }

  /** Returns the thread count that each header of a run of such headers states, by column. */
  private static Map<Integer, String> threadCounts(Row header) {
    Map<Integer, String> named = matches(header, NAMED_COUNT);
    if (named.size() > 1) {
      return named;
    }
    Map<Integer, String> bare = matches(header, BARE_COUNT);
    List<Integer> counts = bare.values().stream().map(Integer::valueOf).toList();
    boolean series =
        counts.size() > 2
            && counts.getFirst() <= 2
            && IntStream.range(1, counts.size())
                .allMatch(
                    i ->
                        counts.get(i) > counts.get(i - 1)
                            && counts.get(i) <= 5 * counts.get(i - 1));
    // 1,2,3 may as well number the repeats.
    boolean threads = Header.of(header.cell(0)).hasAny("threads", "cores", "workers");
    return series && (threads || counts.getLast() > counts.size()) ? bare : Map.of();
  }

  private static Map<Integer, String> matches(Row header, Pattern pattern) {
    Map<Integer, String> counts = new LinkedHashMap<>();
    for (int index = 0; index < header.cells().size(); index++) {
      Matcher count = pattern.matcher(Header.of(header.cell(index)).words());
      if (count.matches()) {
        counts.put(index, count.group(count.group(1) == null ? 2 : 1));
      }
    }
    return counts;
  }

  /** The corner of such a table often names the columns, and not the labels under it. */
  private static String labelHeader(Column label, List<Row> rows) {
    if (label.index() > 0 || (!namesThreads(label) && !label.header().words().isEmpty())) {
      return label.header().text();
    }
    boolean results =
        rows.stream()
            .map(row -> row.cell(0))
            .distinct()
            .anyMatch(name -> Term.RESULTS.contains(Header.of(name).kind()));
    return results ? METRIC : "subject";
  }

  private static boolean namesOtherThreads(ImportOptions options) {
    return !options.namesOnly(THREADS, Role.THREADS);
  }

  private static boolean namesThreads(Column column) {
    return column.is(Term.THREADS, Term.WORKERS);
  }

  /** Turns the columns "metric" and "value" into a column for each metric. */
  private static CsvTable spreadMetrics(InputFile file, CsvTable table, Notes notes) {
    int metric = table.indexOf(METRIC, "measure", "statistic", "stat", "counter");
    int value = table.indexOf(VALUE);
    if (metric < 0 || value < 0 || isNamed(file, table, metric) || isNamed(file, table, value)) {
      return table;
    }
    int unit = table.indexOf("unit");
    List<Integer> keys =
        IntStream.range(0, table.header().cells().size())
            .filter(index -> index != metric && index != value && index != unit)
            .boxed()
            .toList();
    Map<String, Integer> columns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Map<List<Object>, Integer> repeats = new HashMap<>();
    Map<List<Object>, Row> rows = new LinkedHashMap<>();
    List<String> headers = new ArrayList<>(keys.stream().map(table.header()::cell).toList());
    for (Row row : table.alignedRows(notes)) {
      String name = row.cell(metric) + (row.lacks(unit) ? "" : " (" + row.cell(unit) + ")");
      int column = columns.computeIfAbsent(name, _ -> headers.size());
      if (column == headers.size()) {
        headers.add(name);
      }
      if (columns.size() > MOST_METRICS) {
        throw file.refusal(row.line(), "over " + MOST_METRICS + " metrics; keep those of speed");
      }
      List<String> key = keys.stream().map(row::cell).toList();
      List<Object> place = List.of(key, repeats.merge(List.of(key, column), 1, Integer::sum));
      List<String> cells =
          rows.computeIfAbsent(place, _ -> new Row(row.line(), new ArrayList<>(key))).cells();
      cells.addAll(Collections.nCopies(headers.size() - cells.size(), ""));
      cells.set(column, row.cell(value));
    }
    rows.values()
        .forEach(
            row ->
                row.cells().addAll(Collections.nCopies(headers.size() - row.cells().size(), "")));
    notes.add(
        "Each name under %s was read as a column of its own."
            .formatted(Names.quote(table.header().cell(metric))));
    return table.with(new Row(table.header().line(), headers), List.copyOf(rows.values()), false);
  }

  private static boolean isNamed(InputFile file, CsvTable table, int column) {
    return file.options().names(table.header().cell(column))
        || file.options().names(String.valueOf(column + 1));
  }

  private static Row row(Row origin, Stream<String> labels, String... more) {
    return new Row(origin.line(), Stream.concat(labels, Stream.of(more)).toList());
  }
}
