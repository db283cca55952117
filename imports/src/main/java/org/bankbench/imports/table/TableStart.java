package org.bankbench.imports.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bankbench.imports.model.ImportOptions;
import org.bankbench.imports.names.Header;
import org.bankbench.imports.names.Term;

/**
 * Where a table begins in a file, and what parts its cells.
 *
 * @param row its header or, if it has none, its first row
 */
record TableStart(Separator separator, Row row, boolean hasHeader) {
  private static final int ROWS_SEARCHED = 50;
  private static final int MOST_COLUMNS = 1_000;

  /** The rows under a header that are looked at, since the first may be a unit or a mistake. */
  private static final int ROWS_BELOW = 3;

  private record RatedStart(TableStart start, long likeness) {}

  static Optional<TableStart> find(String text, ImportOptions options) {
    List<RatedStart> headers = new ArrayList<>();
    List<RatedStart> firstRows = new ArrayList<>();
    for (Separator separator : Separator.values()) {
      List<Row> rows = new ArrayList<>();
      separator.readRows(text, ROWS_SEARCHED, rows);
      rows.removeIf(row -> row.width() < 2 || row.cells().size() > MOST_COLUMNS);
      boolean aboveData = true;
      for (int i = 0; i < rows.size(); i++) {
        Row row = rows.get(i);
        List<Row> below = rows.subList(i + 1, Math.min(rows.size(), i + 1 + ROWS_BELOW));
        long likeness = likeness(row, options);
        // A lone familiar word further down is a remark, or a subject with no figures.
        if ((aboveData || likeness > 1) && isHeader(separator, row, likeness, below, options)) {
          headers.add(new RatedStart(new TableStart(separator, row.uncommented(), true), likeness));
        } else if (aboveData && !row.isComment() && row.numbers() > 1) {
          firstRows.add(new RatedStart(new TableStart(separator, row, false), row.numbers()));
          aboveData = false;
        }
      }
    }
    // Any text has spaces, so they part the cells only if nothing else does.
    return best(headers.stream()
            .filter(one -> !one.start().separator().isSpaces() && one.likeness() > 0))
        .or(() -> best(headers.stream()))
        .or(() -> best(firstRows.stream()));
  }

  /** Says whether a row of the file is this start, its header again, or another table's header. */
  boolean beginsATable(List<Row> all, int index, ImportOptions options) {
    Row other = all.get(index);
    if (other.line() == row.line() || !hasHeader) {
      return other.line() == row.line();
    } else if (other.uncommented().cells().equals(row.cells())) {
      return true;
    } else if (index > 0 && all.get(index - 1).line() == row.line()) {
      // A row of units.
      return false;
    }
    boolean apart =
        index == 0
            || all.get(index - 1).line() < other.line() - 1
            || all.get(index - 1).width() != other.width();
    if (other.width() < 2 || (!apart && other.isNumber(other.width() - 1))) {
      return false;
    }
    List<Row> below = all.subList(index + 1, Math.min(all.size(), index + 2));
    return below.stream().anyMatch(next -> next.width() > 1 && next.numbers() > 0)
        && (other.numbers() == 0
            ? likeness(other, options) > 1 || namesThreads(other)
            : apart && Reshaping.hasThreadsAcross(other, below, options))
        && isHeader(separator, other, 0, below, options);
  }

  private static boolean namesThreads(Row row) {
    return row.cells().stream().anyMatch(cell -> Header.of(cell).kind() == Term.THREADS);
  }

  /** Of equally good candidates, returns the first. */
  private static Optional<TableStart> best(Stream<RatedStart> candidates) {
    return candidates.max(Comparator.comparingLong(RatedStart::likeness)).map(RatedStart::start);
  }

  private static boolean isHeader(
      Separator separator, Row row, long likeness, List<Row> below, ImportOptions options) {
    if (row.numbers() > 0
        && !Reshaping.hasThreadsAcross(row, below, options)
        && !namesThreads(row)) {
      return false;
    }
    if (separator.isSpaces()) {
      return below.stream().anyMatch(next -> next.width() == row.width() && next.numbers() > 1);
    }
    return likeness > 1
        || below.stream()
            .anyMatch(next -> next.width() <= row.cells().size() && next.numbers() > 0);
  }

  /** Returns how many of the cells look like a header with a role. */
  private static long likeness(Row row, ImportOptions options) {
    List<String> named = options.columns().values().stream().flatMap(List::stream).toList();
    return IntStream.range(0, row.cells().size())
        .filter(column -> !row.isNumber(column))
        .mapToObj(column -> Header.of(row.cell(column)))
        .filter(header -> header.isFamiliar() || named.stream().anyMatch(header::isSpelt))
        .count();
  }
}
