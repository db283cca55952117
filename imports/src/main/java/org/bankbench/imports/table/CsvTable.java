package org.bankbench.imports.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bankbench.imports.model.InputFile;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.names.Header;
import org.bankbench.toolkit.BadInputException;

/**
 * The header and rows of a table, without what stands above the header, comments and empty rows.
 *
 * @param header the columns' numbers, if the file has no header
 * @param title what stands above the header
 * @param headings the lines of text among the rows, by line; each may say what follows it
 * @param summary a last row of sums, which is not among the rows
 */
public record CsvTable(
    Separator separator,
    Row header,
    boolean hasHeader,
    List<Row> rows,
    String title,
    NavigableMap<Long, String> headings,
    Optional<Row> summary) {
  private static final Pattern SUMMARY =
      Pattern.compile("(?iu)((grand )?totals?|sum|average|mean|итого|всего):?");

  public static CsvTable parse(InputFile file) {
    TableStart start =
        TableStart.find(file.text(), file.options())
            .orElseThrow(
                () ->
                    new BadInputException(
                        file.path()
                            + " holds no table of numbers; give one with a column for threads and"
                            + " one for throughput or time"));
    List<Row> all = new ArrayList<>();
    if (!start.separator().readRows(file.text(), InputFile.MOST_ROWS + 2, all)) {
      throw new BadInputException(
          "%s: a quotation mark after line %d is never closed; close it"
              .formatted(file.path(), all.getLast().line()));
    }
    file.withinLimit(all.subList(1, all.size()));
    Row header = start.hasHeader() ? start.row() : numbered(start.row());
    List<Row> rows = new ArrayList<>();
    NavigableMap<Long, String> headings = new TreeMap<>();
    for (Row row : all) {
      // Joined files repeat their header.
      if (start.hasHeader() && row.uncommented().cells().equals(header.cells())) {
        continue;
      }
      if (row.line() < header.line() || isHeading(start.separator(), row, header)) {
        headings.put(row.line(), String.join(" ", row.uncommented().cells()).strip());
      } else {
        rows.add(row);
      }
    }
    Optional<Row> summary = summaryOf(rows);
    summary.ifPresent(_ -> rows.removeLast());
    String title = String.join(" ", headings.headMap(header.line()).values());
    return new CsvTable(
        start.separator(), header, start.hasHeader(), rows, title, headings, summary);
  }

  /** Returns another table in this one's place; each of its rows must have every cell. */
  public CsvTable with(Row otherHeader, List<Row> otherRows) {
    return new CsvTable(separator, otherHeader, true, otherRows, title, headings, Optional.empty());
  }

  /** Returns the index of the first column with a header, in any letter case; or -1. */
  public int indexOf(String name) {
    return IntStream.range(0, header.cells().size())
        .filter(column -> Header.isSpeltAlike(header.cell(column), name))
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
        && !column.is(Header.Kind.REMARK)
        && rows.stream().noneMatch(row -> column.roughly(row) % 1 > 0);
  }

  /** Returns the rows whose cells line up with the header, and notes the others. */
  public List<Row> alignedRows(Notes notes) {
    summary.ifPresent(
        row -> notes.add("Line " + row.line() + " was taken for a summary and left out."));
    List<Row> aligned = new ArrayList<>();
    for (Row row : rows) {
      if (row.width() > header.cells().size()) {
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

  private static boolean isHeading(Separator separator, Row row, Row header) {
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
        && (row.cells().size() == 1 || Header.of(header.cell(0)).kind() == Header.Kind.THREADS);
  }

  /** A spreadsheet's last row of sums is no measurement. A subject of that name has more rows. */
  private static Optional<Row> summaryOf(List<Row> rows) {
    List<Row> labelled =
        rows.stream().filter(row -> SUMMARY.matcher(row.cell(0)).matches()).toList();
    return labelled.stream()
        .filter(row -> labelled.size() == 1 && row.equals(rows.getLast()))
        .findFirst();
  }
}
