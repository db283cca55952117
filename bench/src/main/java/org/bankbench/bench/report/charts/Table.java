package org.bankbench.bench.report.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A table of text, ready for any medium. */
public record Table(String title, List<Heading> headers, List<List<String>> rows) {
  /** The most rows shown; the CSV files have all. */
  private static final int MOST_ROWS = 500;

  /** The top of a column; numeric columns align right. */
  public record Heading(String text, boolean numeric) {}

  /** How one column is filled from the items of a table. */
  public record ColumnSpec<T>(Heading header, Function<T, String> cell) {
    public static <T> ColumnSpec<T> text(String header, Function<T, String> cell) {
      return new ColumnSpec<>(new Heading(header, false), cell);
    }

    public static <T> ColumnSpec<T> number(String header, Function<T, String> cell) {
      return new ColumnSpec<>(new Heading(header, true), cell);
    }
  }

  /** Returns a table with a row for each item, and only the columns that have something in them. */
  public static <T> Table of(String title, List<T> items, List<ColumnSpec<T>> columns) {
    List<T> shown = items.subList(0, Math.min(items.size(), MOST_ROWS));
    List<Heading> headers = new ArrayList<>();
    List<List<String>> rows = shown.stream().<List<String>>map(_ -> new ArrayList<>()).toList();
    for (ColumnSpec<T> column : columns) {
      List<String> cells = shown.stream().map(column.cell()).toList();
      if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
        headers.add(column.header());
        for (int row = 0; row < cells.size(); row++) {
          rows.get(row).add(cells.get(row));
        }
      }
    }
    String cut =
        shown.size() < items.size()
            ? " (the first %d of %d rows)".formatted(shown.size(), items.size())
            : "";
    return new Table(title + cut, headers, rows);
  }
}
