package org.bankbench.imports.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bankbench.imports.model.Notes;
import org.bankbench.imports.model.Rate;
import org.bankbench.imports.names.Header;
import org.bankbench.imports.names.Term;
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
    List<Header> headers = header.cells().stream().map(Header::of).toList();
    // Names such as time_mutex and time_spin bear each other out.
    List<Term> doubtful =
        headers.stream().filter(Header::isDoubtfulResult).map(Header::kind).toList();
    List<Column> columns = new ArrayList<>();
    for (Header own : headers) {
      String text = own.text();
      boolean lone = own.isDoubtfulResult() && Collections.frequency(doubtful, own.kind()) == 1;
      int index = columns.size();
      List<Row> sample =
          rows.stream().filter(row -> !row.lacks(index)).limit(CELLS_SAMPLED).toList();
      long numbers = sample.stream().filter(row -> row.isNumber(index)).count();
      boolean nameable = seen.add(text) && FIT_FOR_AN_OPTION.matcher(text).matches();
      columns.add(
          new Column(
              index,
              own.as(
                  isClockReading(own, index, sample)
                      ? Term.REMARK
                      : lone ? Term.RESULT : own.kind()),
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

  /** Returns the column that the user means by a header, or by a number from 1. */
  public static Optional<Column> named(List<Column> all, String name) {
    return Stream.<Predicate<Column>>of(
            column -> column.header.text().equals(name),
            column -> column.header.text().equalsIgnoreCase(name),
            column -> String.valueOf(column.index + 1).equals(name),
            column -> column.header.isSpelt(name))
        .flatMap(test -> all.stream().filter(test))
        .findFirst();
  }

  public boolean is(Term... kinds) {
    return Arrays.asList(kinds).contains(header.kind());
  }

  public boolean isResult() {
    return Term.RESULTS.contains(header.kind());
  }

  /** Returns the unit after a cell's number, or nothing. */
  public String unit(Row row) {
    return Figure.of(cell(row)).unit();
  }

  /** Returns the last row's figure over the first's. */
  public double gain(List<Row> curve) {
    return inOneUnit(curve.getLast()) / inOneUnit(curve.getFirst());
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
  private double inOneUnit(Row row) {
    return roughly(row) * Rate.timeUnit(unit(row)).map(Rate::seconds).orElse(1.0);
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
