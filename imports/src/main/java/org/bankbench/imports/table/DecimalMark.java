package org.bankbench.imports.table;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bankbench.imports.model.InputFile;
import org.bankbench.toolkit.Names;

/** The two ways of writing numbers. Spaces and apostrophes group digits in both. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private static final Pattern GROUPING_SPACE = Pattern.compile("(?<=\\d)[ '\u2019](?=\\d{3})");

  static final int LONGEST_NUMBER = 400;

  /** So many fit a long. */
  private static final int MOST_PLAIN_DIGITS = 18;

  private final char mark;
  private final char grouping;
  private final Pattern number;

  DecimalMark(char mark, char grouping) {
    this.mark = mark;
    this.grouping = grouping;
    String digits =
        "(?:\\d+|[1-9]\\d{0,2}(?:[" + grouping + "]\\d{2,3}){0,8}[" + grouping + "]\\d{3})";
    String fraction = "[" + mark + "]\\d+";
    number =
        Pattern.compile(
            "[-+]?(?:" + digits + "(?:" + fraction + ")?|" + fraction + ")(?:[eE][-+]?\\d{1,3})?");
  }

  /** Returns the mark that a cell proves, if only one of the two can read it. */
  private static Optional<DecimalMark> provedBy(String cell) {
    if (!cell.contains(".") && !cell.contains(",")) {
      return Optional.empty();
    }
    boolean point = POINT.read(cell).isPresent();
    return point == COMMA.read(cell).isPresent()
        ? Optional.empty()
        : Optional.of(point ? POINT : COMMA);
  }

  /** Says whether both marks read a cell, as different numbers: 1,234 for instance. */
  private static boolean isAmbiguous(String cell) {
    return (cell.contains(".") || cell.contains(","))
        && provedBy(cell).isEmpty()
        && !POINT.read(cell).equals(COMMA.read(cell));
  }

  /** Says whether either mark reads a cell. */
  static boolean isNumber(String cell) {
    return POINT.read(cell).isPresent() || COMMA.read(cell).isPresent();
  }

  /**
   * Returns the mark of a table. The evidence of the columns in use comes first, then that of the
   * others, and then custom.
   */
  public static DecimalMark of(InputFile file, CsvTable table, List<Integer> used) {
    Character given = file.options().decimal();
    if (given != null) {
      return given == COMMA.mark ? COMMA : POINT;
    }
    Optional<DecimalMark> proved =
        firstProof(
            used.stream().flatMap(column -> table.rows().stream().map(row -> row.figure(column))));
    if (proved.isPresent()) {
      return proved.get();
    }
    for (Row row : table.rows()) {
      for (int column : used) {
        String cell = row.figure(column);
        if (isAmbiguous(cell)) {
          return firstProof(table.rows().stream().flatMap(other -> other.cells().stream()))
              .or(() -> customary(table.separator(), cell))
              .orElseThrow(
                  () ->
                      file.refusal(
                          row.line(),
                          Names.quote(cell)
                              + " could have a decimal mark or a thousands separator; pass --decimal point or --decimal comma"));
        }
      }
    }
    return table.separator() == Separator.SEMICOLON ? COMMA : POINT;
  }

  /** Returns the mark that some cells prove, or else the one that goes with their separator. */
  static DecimalMark likely(Stream<String> cells, Separator separator) {
    return firstProof(cells).orElse(separator == Separator.SEMICOLON ? COMMA : POINT);
  }

  private static Optional<DecimalMark> firstProof(Stream<String> cells) {
    return cells
        .map(DecimalMark::provedBy)
        .filter(Optional::isPresent)
        .findFirst()
        .flatMap(mark -> mark);
  }

  private static Optional<DecimalMark> customary(Separator separator, String cell) {
    return switch (separator) {
      case SEMICOLON -> Optional.of(COMMA).filter(_ -> cell.contains(","));
      case TAB -> Optional.empty();
      case COMMA, BAR, SPACES, WIDE_SPACES -> Optional.of(POINT).filter(_ -> cell.contains("."));
    };
  }

  /** Returns a cell's number, or {@code NaN}. */
  public double parse(String cell) {
    // A trace has millions of plain numbers, which need no pattern.
    long digits = 0;
    long divisor = 0;
    for (int i = 0; i < cell.length(); i++) {
      char next = cell.charAt(i);
      if (next >= '0' && next <= '9' && i < MOST_PLAIN_DIGITS) {
        digits = 10 * digits + (next - '0');
        divisor *= 10;
      } else if (next == mark && divisor == 0 && i + 1 < cell.length()) {
        divisor = 1;
      } else {
        return read(cell).orElse(Double.NaN);
      }
    }
    return cell.isEmpty() ? Double.NaN : (double) digits / (double) Math.max(1, divisor);
  }

  /** Returns how many digits follow the mark. */
  public int decimals(String cell) {
    int at = cell.indexOf(mark);
    return at < 0 ? 0 : cell.length() - at - 1;
  }

  private OptionalDouble read(String cell) {
    if (cell.length() > LONGEST_NUMBER) {
      return OptionalDouble.empty();
    }
    String compact = GROUPING_SPACE.matcher(cell).replaceAll("");
    if (!number.matcher(compact).matches()) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        Double.parseDouble(compact.replace(String.valueOf(grouping), "").replace(mark, '.')));
  }
}
