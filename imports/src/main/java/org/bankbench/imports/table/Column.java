package org.bankbench.imports.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.model.Rate;
import org.bankbench.imports.names.Header;
import org.bankbench.toolkit.Names;

/**
 * One column of a table.
 *
 * @param name what {@code --columns} can call it: its header, or its number if that would not do
 * @param numeric whether most of its cells hold numbers
 * @param varies whether its cells differ
 */
public record Column(int index, Header header, String name, boolean numeric, boolean varies) {
  public static final double HARDLY_MORE = 1.05;

  private static final int CELLS_SAMPLED = 200;
  private static final Pattern SINCE_1970 = Pattern.compile("1[3-9]\\d{8}(\\d{3}|\\.\\d+)?");
  private static final Pattern FIT_FOR_AN_OPTION = Pattern.compile("[^\\p{C}=]{1,60}");

  public static List<Column> allOf(Row header, List<Row> rows) {
    Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    List<Column> columns = new ArrayList<>();
    for (String text : header.cells()) {
      int index = columns.size();
      List<Row> sample =
          rows.stream().filter(row -> !row.lacks(index)).limit(CELLS_SAMPLED).toList();
      long numbers = sample.stream().filter(row -> row.isNumber(index)).count();
      boolean nameable = seen.add(text) && FIT_FOR_AN_OPTION.matcher(text).matches();
      columns.add(
          new Column(
              index,
              isClockReading(Header.of(text), index, sample)
                  ? Header.of(text).as(Header.Kind.REMARK)
                  : Header.of(text),
              nameable ? text : String.valueOf(index + 1),
              numbers > 0 && 2 * numbers >= sample.size(),
              rows.stream()
                  .anyMatch(
                      row -> !row.cell(index).equalsIgnoreCase(rows.getFirst().cell(index)))));
    }
    return columns;
  }

  /** Says whether a bare "time" holds the seconds or milliseconds since 1970, and no durations. */
  private static boolean isClockReading(Header header, int index, List<Row> sample) {
    return header.words().equals("time")
        && sample.size() > 1
        && sample.stream().allMatch(row -> SINCE_1970.matcher(row.cell(index)).matches())
        && sample.stream().map(row -> row.cell(index).substring(0, 3)).distinct().count() == 1;
  }

  public static List<String> names(List<Column> columns) {
    return columns.stream().map(Column::name).toList();
  }

  public static String quoted(List<Column> columns) {
    return Notes.quoted(columns.stream().map(column -> column.header().text()).toList());
  }

  public String quoted() {
    return Names.quote(header.text());
  }

  public boolean is(Header.Kind kind) {
    return header.kind() == kind;
  }

  public String cell(Row row) {
    return row.cell(index);
  }

  /** Returns a number for judging what the column is, before the decimal mark is known. */
  public double roughly(Row row) {
    double point = DecimalMark.POINT.parse(row.figure(index));
    return Double.isNaN(point) ? DecimalMark.COMMA.parse(row.figure(index)) : point;
  }

  /** As {@link #roughly}, but in seconds if the cell has a unit of time. */
  public double inOneUnit(Row row) {
    return roughly(row) * Rate.timeUnit(row.unit(index)).map(Rate::seconds).orElse(1.0);
  }

  public DoubleSummaryStatistics range(List<Row> rows) {
    return rows.stream()
        .mapToDouble(this::inOneUnit)
        .filter(value -> value > 0)
        .summaryStatistics();
  }

  /** Says whether the figures hardly differ, as those of runs that were given one length do. */
  public boolean isFixed(List<Row> rows) {
    DoubleSummaryStatistics range = range(rows);
    return range.getMax() <= HARDLY_MORE * range.getMin();
  }

  /** Says whether every figure has two digits at most or is a power of two, as chosen ones do. */
  public boolean isRound(List<Row> rows) {
    return rows.stream().mapToDouble(this::roughly).distinct().allMatch(Column::isRound);
  }

  private static boolean isRound(double value) {
    return !Double.isFinite(value)
        || BigDecimal.valueOf(value).stripTrailingZeros().precision() <= 2
        || (value == Math.rint(value) && Long.bitCount((long) value) == 1);
  }
}
