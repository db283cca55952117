package org.bankbench.imports.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bankbench.imports.model.ImportOptions;
import org.bankbench.imports.model.InputFile;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.names.Header;
import org.bankbench.imports.names.Term;
import org.bankbench.toolkit.BadInputException;

/**
 * The header and rows of a table, without what stands above the header, comments and empty rows.
 *
 * @param header the columns' numbers, if the file has no header
 * @param title what stands above the header
 * @param blocks by its first line, the name of each run of rows under a heading or a header
 * @param headers how often the header is written
 * @param gathered whether the file has a column for each thread count, and this table a row
 */
public record CsvTable(
    Separator separator,
    Row header,
    boolean hasHeader,
    List<Row> rows,
    String title,
    NavigableMap<Long, String> blocks,
    int headers,
    boolean gathered) {
  static final Pattern SUMMARY =
      Pattern.compile("(?iu)((grand )?totals?|sum|average|mean|итого|всего):?");

  /** Returns the tables of a file, if it has any. Those with the same header are blocks of one. */
  public static List<CsvTable> allIn(InputFile file) {
    return TableStart.find(file.text(), file.options())
        .map(start -> split(file, start))
        .orElse(List.of());
  }

  private static List<CsvTable> split(InputFile file, TableStart start) {
    List<Row> all = new ArrayList<>();
    if (!start.separator().readRows(file.text(), InputFile.MOST_ROWS + 2, all)) {
      throw new BadInputException(
          "%s: a quotation mark after line %d is never closed; close it"
              .formatted(file.path(), all.getLast().line()));
    }
    file.withinLimit(all.subList(1, all.size()));
    Map<List<String>, CsvTable> tables = new LinkedHashMap<>();
    List<String> above = new ArrayList<>();
    Set<String> names = new HashSet<>();
    CsvTable table = null;
    for (int i = 0; i < all.size(); i++) {
      Row row = all.get(i);
      if (start.beginsATable(all, i, file.options())) {
        Row header = start.hasHeader() ? row.uncommented() : numbered(row);
        CsvTable first =
            new CsvTable(
                start.separator(),
                header,
                start.hasHeader(),
                new ArrayList<>(),
                String.join(" ", above),
                new TreeMap<>(),
                1,
                false);
        table = tables.merge(header.cells(), first, (earlier, _) -> earlier.withAnotherHeader());
        boolean titled = !above.isEmpty() && !names.contains(above.getLast());
        above.add(titled ? above.getLast() : ImportOptions.TABLE + " " + (names.size() + 1));
        names.add(above.getLast());
        if (start.hasHeader()) {
          continue;
        }
      }
      if (table == null || table.isHeading(row)) {
        above.add(String.join(" ", row.uncommented().cells()).strip());
        above.removeIf(line -> line.startsWith("```") || line.startsWith("sep="));
      } else {
        if (!above.isEmpty()) {
          table.blocks.put(row.line(), above.getLast());
          above.clear();
        }
        table.rows.add(row);
      }
    }
    return List.copyOf(tables.values());
  }

  private CsvTable withAnotherHeader() {
    return new CsvTable(separator, header, hasHeader, rows, title, blocks, headers + 1, gathered);
  }

  /** Returns another table in this one's place; each of its rows must have every cell. */
  public CsvTable with(Row otherHeader, List<Row> otherRows, boolean gathers) {
    return new CsvTable(
        separator, otherHeader, true, otherRows, title, blocks, headers, gathered || gathers);
  }

  public String blockOf(Row row) {
    Map.Entry<Long, String> block = blocks.floorEntry(row.line());
    return block == null ? "" : block.getValue();
  }

  public boolean namesThreads() {
    return header.cells().stream()
        .map(Header::of)
        .anyMatch(one -> one.kind() == Term.THREADS || one.kind() == Term.WORKERS);
  }

  public boolean has(String... names) {
    return Stream.of(names).allMatch(name -> indexOf(name) >= 0);
  }

  /** Returns the index of the first column with one of some headers, however spelt; or -1. */
  public int indexOf(String... names) {
    return Stream.of(names)
        .flatMapToInt(
            name ->
                IntStream.range(0, header.cells().size())
                    .filter(column -> Header.isSpeltAlike(header.cell(column), name)))
        .findFirst()
        .orElse(-1);
  }

  /**
   * Returns the names of a tool's parameters by column, less their prefix. A column that someone
   * has added may count as one.
   *
   * @param own matches the headers of the tool's other columns
   */
  public Map<Integer, String> otherColumns(String own, String prefix) {
    Map<Integer, String> names = new TreeMap<>();
    for (Column column : Column.allOf(header, rows)) {
      String text = column.header().text();
      String name = text.replaceFirst(prefix, "");
      if (!name.equals(text) || (!text.matches(own) && isSetting(column))) {
        names.put(column.index(), name);
      }
    }
    return names;
  }

  /** A column with fractions was probably calculated from the others. */
  private boolean isSetting(Column column) {
    return column.varies()
        && !column.is(Term.REMARK)
        && rows.stream().noneMatch(row -> column.roughly(row) % 1 > 0);
  }

  /** Returns the rows whose cells line up with the header, and notes the others. */
  public List<Row> alignedRows(Notes notes) {
    // A spreadsheet's last row of sums is no measurement. A subject of that name has more rows.
    List<Row> sums = rows.stream().filter(row -> SUMMARY.matcher(row.cell(0)).matches()).toList();
    List<Row> aligned = new ArrayList<>();
    for (Row row : rows) {
      if (sums.size() == 1 && row.equals(sums.getFirst()) && row.equals(rows.getLast())) {
        notes.add("Line " + row.line() + " was taken for a summary and left out.");
      } else if (row.width() > header.cells().size()) {
        notes.leaveOut(
            row.line(),
            "more cells than the header has (put quotes round a cell that holds the separator)");
      } else if (separator.isSpaces() && row.cells().size() < header.width()) {
        notes.leaveOut(row.line(), "fewer cells than the header has (write - in an empty one)");
      } else {
        aligned.add(row);
      }
    }
    return aligned;
  }

  private static Row numbered(Row first) {
    return new Row(
        first.line(),
        IntStream.rangeClosed(1, first.cells().size()).mapToObj(String::valueOf).toList());
  }

  private boolean isHeading(Row row) {
    if (row.isComment()) {
      // In a CSV, #1 may be a subject.
      return separator.isSpaces() || row.width() < header.width();
    }
    if (separator.isSpaces()) {
      return row.width() != header.width() && row.numbers() == 0;
    }
    // A spreadsheet pads a heading with empty cells; under a subject's header, that is a subject.
    return row.width() == 1
        && !row.isNumber(0)
        && (row.cells().size() == 1 || Header.of(header.cell(0)).kind() == Term.THREADS);
  }
}
