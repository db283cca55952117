package org.bankbench.imports.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.TextFile;
import org.jspecify.annotations.Nullable;

/** The rows of a table that is too long to hold. Its start shows how it was saved. */
public final class RowStream implements AutoCloseable {
  private static final int HEAD_CHARACTERS = 1 << 18;
  private static final int HEAD_ROWS = 2_000;
  private static final int MOST_LINES_IN_ROW = 100;

  private final Path file;
  private final Separator separator;
  private final Row header;
  private final List<Row> head;
  private final BufferedReader text;
  private long line;

  private RowStream(Path file, Charset charset, Separator separator, Row header, List<Row> head)
      throws IOException {
    this.file = file;
    this.separator = separator;
    this.header = header;
    this.head = head;
    text = Files.newBufferedReader(file, charset);
    // Before a quoted cell, a byte order mark would hide the quotation mark.
    do {
      text.mark(1);
    } while (text.read() == '\uFEFF');
    text.reset();
  }

  /** Opens the table under the first row that is taken for its header; empty if none is. */
  public static Optional<RowStream> open(Path file, Predicate<Row> isHeader) throws IOException {
    Charset charset = TextFile.charsetOf(file);
    char[] start = new char[HEAD_CHARACTERS];
    String text;
    try (Reader in = Files.newBufferedReader(file, charset)) {
      text = new String(start, 0, Math.max(0, in.read(start))).replaceFirst("^\uFEFF+", "");
    }
    for (Separator separator : Separator.values()) {
      List<Row> rows = new ArrayList<>();
      separator.readRows(text, separator.isSpaces() ? 0 : HEAD_ROWS, rows);
      Optional<Row> header = rows.stream().map(Row::uncommented).filter(isHeader).findFirst();
      if (header.isPresent()) {
        return Optional.of(new RowStream(file, charset, separator, header.get(), rows));
      }
    }
    return Optional.empty();
  }

  public Row header() {
    return header;
  }

  /** Returns the decimal mark of a column, going by the first rows. */
  public DecimalMark markOf(int column, UnaryOperator<String> number) {
    return DecimalMark.likely(head.stream().map(row -> number.apply(row.cell(column))), separator);
  }

  /**
   * Returns the next row, or null at the end. It leaves out empty rows, comments, the header if it
   * is repeated, and a spreadsheet's sums.
   */
  public @Nullable Row next() throws IOException {
    for (String next = text.readLine(); next != null; next = text.readLine()) {
      line++;
      List<String> plain = separator.splitPlain(next);
      Row row = plain != null ? new Row(line, plain) : parse(next);
      if (line > header.line() && !row.isBlank() && isData(row)) {
        return row;
      }
    }
    return null;
  }

  /** Reads a row in which a cell holds a quotation mark, or goes on in the next line. */
  private Row parse(String first) throws IOException {
    long start = line;
    List<Row> rows = new ArrayList<>();
    for (String lines = first; !separator.readRows(lines, 1, rows); line++) {
      String more = text.readLine();
      if (more == null || line - start == MOST_LINES_IN_ROW) {
        throw new BadInputException(
            "%s:%d: a quotation mark is never closed; close it".formatted(file, start));
      }
      lines += "\n" + more;
    }
    return new Row(line, rows.isEmpty() ? List.of() : rows.getFirst().cells());
  }

  private boolean isData(Row row) {
    if (row.isComment()) {
      // #1 may be a name.
      return row.width() >= header.width() && !row.uncommented().cells().equals(header.cells());
    }
    boolean sums =
        row.cell(1).isEmpty()
            && CsvTable.SUMMARY.matcher(row.cell(0)).matches()
            && row.numbers() > 0;
    return !sums && !row.cells().equals(header.cells());
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
