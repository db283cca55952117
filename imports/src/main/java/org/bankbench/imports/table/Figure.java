package org.bankbench.imports.table;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bankbench.imports.model.Rate;
import org.jspecify.annotations.Nullable;

/** A cell, split into what may be a number and any unit after it. */
record Figure(String number, String unit) {
  private static final String DECIMAL = "(\\d{1,9}(?:[.,]\\d{1,12})?)";

  /** As in 8.1 ms or 1.9x. */
  private static final Pattern UNIT =
      Pattern.compile(
          "(?<=\\d) ?([x×%]|threads?|(?:\\p{L}{1,12}/)?" + Rate.TIME + "|" + Rate.TIME + "/op)$");

  /** As in 8.1 ± 0.2, which does not say what kind of error it is. */
  private static final Pattern ERROR = Pattern.compile("(?<=\\S) ?(?:±|\\+/-) ?[\\d.,]*+%?|^± ?");

  /** As the shell's time and Go write it, 1m2.5s, or as GNU time does, 1:02.50. */
  private static final Pattern MINUTES =
      Pattern.compile(
          "(?:(\\d{1,4})h ?)?(\\d{1,4})(?:m ?(?=.*s$)|:(?=\\d\\d[.,]))" + DECIMAL + "s?");

  /** As in 950k or 1.2M. */
  private static final Pattern MULTIPLE = Pattern.compile(DECIMAL + " ?([kKMG])");

  static Figure of(String cell) {
    if (cell.length() > DecimalMark.LONGEST_NUMBER
        || cell.isEmpty()
        || Character.isLetter(cell.charAt(0))
        || cell.chars().allMatch(c -> c == '.' || Character.isDigit(c))) {
      return new Figure(cell, "");
    }
    String text = ERROR.matcher(cell).replaceFirst("");
    Matcher minutes = MINUTES.matcher(text);
    if (minutes.matches()) {
      long whole = 3_600 * count(minutes.group(1)) + 60 * count(minutes.group(2));
      return new Figure(written(decimal(minutes.group(3)).add(new BigDecimal(whole)), text), "s");
    }
    Matcher multiple = MULTIPLE.matcher(text);
    if (multiple.matches()) {
      int digits = 3 * Math.max(1, "kKMG".indexOf(multiple.group(2)));
      return new Figure(written(decimal(multiple.group(1)).movePointRight(digits), text), "");
    }
    Matcher unit = UNIT.matcher(text);
    return unit.find()
        ? new Figure(text.substring(0, unit.start()), unit.group(1))
        : new Figure(text, "");
  }

  private static long count(@Nullable String digits) {
    return digits == null ? 0 : Long.parseLong(digits);
  }

  private static BigDecimal decimal(String text) {
    return new BigDecimal(text.replace(',', '.'));
  }

  /** Keeps the cell's own decimal mark. */
  private static String written(BigDecimal number, String cell) {
    return number.toPlainString().replace('.', cell.contains(",") ? ',' : '.');
  }
}
