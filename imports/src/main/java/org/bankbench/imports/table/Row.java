package org.bankbench.imports.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The cells of one row of a table, stripped, and the line on which it ends. */
public record Row(long line, List<String> cells) {
  private static final Set<String> NO_VALUE =
      Set.of("", "-", "\u2013", "\u2014", "na", "n/a", "#n/a", "nan", "null", "none");

  private static final Pattern RULE = Pattern.compile("[-=+:|_ ]*");

  public String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** Returns a cell less any unit after its number. */
  public String figure(int column) {
    return Figure.of(cell(column)).number();
  }

  /** Returns the cells of some named columns; JMH leaves empty those that a benchmark lacks. */
  public SortedMap<String, String> parameters(Map<Integer, String> columns) {
    SortedMap<String, String> parameters = new TreeMap<>();
    columns.forEach((column, name) -> parameters.put(name, cell(column)));
    parameters.values().removeIf(value -> value.isEmpty() || value.equals("N/A"));
    return parameters;
  }

  public boolean lacks(int column) {
    return NO_VALUE.contains(cell(column).toLowerCase(Locale.ROOT));
  }

  boolean isNumber(int column) {
    return DecimalMark.isNumber(figure(column));
  }

  public long numbers() {
    return IntStream.range(0, cells.size()).filter(this::isNumber).count();
  }

  /** Returns how many cells there are, not counting empty ones at the end. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** Says whether the row is empty, or a line drawn under a header. */
  boolean isBlank() {
    String first = cell(0);
    return (first.isEmpty() || !Character.isLetterOrDigit(first.charAt(0)))
        && cells.stream().allMatch(RULE.asMatchPredicate());
  }

  boolean isComment() {
    return cell(0).startsWith("#");
  }

  /** Returns the row without the {@code #} that makes it a comment. */
  Row uncommented() {
    if (!isComment()) {
      return this;
    }
    List<String> plain = new ArrayList<>(cells);
    plain.set(0, cell(0).replaceFirst("^#+\\s*", ""));
    return new Row(line, plain);
  }
}
