package org.bankbench.imports.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.bankbench.toolkit.SpreadsheetText;
import org.jspecify.annotations.Nullable;

/** What parts the cells of a table. */
enum Separator {
  COMMA(","),
  SEMICOLON(";"),
  TAB("\t"),
  BAR("|"),
  SPACES(" "),
  /** Two or more spaces, so that a cell may hold single ones. */
  WIDE_SPACES("  ");

  /** A cell is a quotation, or a word with the sign of a comment before it or a unit after it. */
  private static final Pattern WORD =
      Pattern.compile("\"([^\"]*+)\"|((?:^#++\\s*+)?\\S++(?:\\s[(\\[][^)\\]]{0,30}[)\\]])?)");

  private static final Pattern GAP = Pattern.compile("\\s{2,}|\\t");

  /** Markdown's marks round a whole cell. */
  private static final Pattern EMPHASIS = Pattern.compile("^(\\*\\*|`)([^*`]++)\\1$");

  private final String text;

  Separator(String text) {
    this.text = text;
  }

  boolean isSpaces() {
    return this == SPACES || this == WIDE_SPACES;
  }

  /** Adds up to {@code limit} rows; returns false if the text breaks off inside quotes. */
  boolean readRows(String content, int limit, List<Row> rows) {
    if (isSpaces()) {
      Iterator<String> lines = content.lines().iterator();
      for (long line = 1; lines.hasNext() && rows.size() < limit; line++) {
        add(rows, line, split(clean(lines.next())));
      }
      return true;
    }
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(text)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
    try (CSVParser parser = CSVParser.parse(content, format)) {
      Iterator<CSVRecord> records = parser.iterator();
      while (rows.size() < limit && records.hasNext()) {
        add(rows, parser.getCurrentLineNumber(), records.next().stream().map(this::unmarked));
      }
      return true;
    } catch (IOException | UncheckedIOException e) {
      return false;
    }
  }

  /**
   * Splits a line several times as fast as the parser does. Returns null if a cell's quotation
   * marks do more than stand round it.
   */
  @Nullable List<String> splitPlain(String line) {
    List<String> cells = new ArrayList<>();
    char separator = text.charAt(0);
    for (int start = 0; start <= line.length(); ) {
      boolean quoted = start < line.length() && line.charAt(start) == '"';
      int end = line.indexOf(quoted ? '"' : separator, quoted ? start + 1 : start);
      if (quoted && (end < 0 || (end + 1 < line.length() && line.charAt(end + 1) != separator))) {
        return null;
      }
      end = end < 0 ? line.length() : end;
      String cell = clean(line.substring(quoted ? start + 1 : start, end));
      if (!cell.isEmpty() && cell.charAt(0) == '"') {
        return null;
      }
      cells.add(cell);
      start = end + (quoted ? 2 : 1);
    }
    return cells;
  }

  private String unmarked(String cell) {
    return this == BAR ? EMPHASIS.matcher(cell).replaceFirst("$2") : cell;
  }

  private Stream<String> split(String line) {
    return this == WIDE_SPACES
        ? GAP.splitAsStream(line)
        : WORD.matcher(line).results().map(word -> word.group(word.group(1) == null ? 2 : 1));
  }

  private static void add(List<Row> rows, long line, Stream<String> cells) {
    Row row = new Row(line, cells.map(cell -> SpreadsheetText.restore(clean(cell))).toList());
    if (!row.isBlank()) {
      rows.add(row);
    }
  }

  private static String clean(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) > Byte.MAX_VALUE) {
        return cleanUnicode(cell);
      }
    }
    return cell.strip();
  }

  private static String cleanUnicode(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFC)
        .replace('\u00A0', ' ')
        .replace('\u202F', ' ')
        .replace("\uFEFF", "")
        .strip();
  }
}
