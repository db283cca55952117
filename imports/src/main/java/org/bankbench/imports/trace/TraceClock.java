package org.bankbench.imports.trace;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bankbench.imports.table.DecimalMark;
import org.jspecify.annotations.Nullable;

/** Reads a trace's times as seconds: numbers, or times of day with or without a date. */
final class TraceClock {
  private static final double DAY = 86_400;
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)(?:\\b|_|(?<=(?-i:[a-z]))(?=(?-i:[A-Z])))(?:(ms|milli\\w*)|([uµμ]s|micro\\w*)|(ns|nano\\w*)|s|sec\\w*)\\W*$");
  private static final Pattern DATE =
      Pattern.compile(
          "(?:(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)|(\\d\\d?)\\.(\\d\\d?)\\.(\\d{4}))[T, ]*");

  /** In seconds, this is the year 5138; in milliseconds, 1973. */
  private static final double LATEST_UNIX_SECOND = 1e11;

  private final DecimalMark mark;

  /** Of a plain number, in seconds; 0 until the first has shown it. */
  private double unit;

  private double resolution = DAY;

  // What stood before and after the last time of day, which seldom changes.
  private @Nullable String date;
  private double dateSeconds;
  private String suffix = "";
  private double zoneSeconds;

  TraceClock(String header, DecimalMark mark) {
    this.mark = mark;
    Matcher named = UNIT.matcher(header);
    if (named.find()) {
      unit =
          named.group(1) != null
              ? 1e-3
              : named.group(2) != null ? 1e-6 : named.group(3) != null ? 1e-9 : 1;
    }
  }

  /** Returns the smallest step in which any time so far was written. */
  double resolution() {
    return resolution;
  }

  /** Returns {@code NaN} for what is no time. */
  double seconds(String cell) {
    try {
      int colon = cell.indexOf(':');
      return colon > 0 ? ofClock(cell, colon) : ofNumberOrDate(cell);
    } catch (NumberFormatException | IndexOutOfBoundsException | DateTimeException e) {
      return Double.NaN;
    }
  }

  private double ofNumberOrDate(String cell) {
    double number = mark.parse(cell);
    if (Double.isNaN(number)) {
      return DATE.matcher(cell).matches() ? dayOf(cell) : Double.NaN;
    }
    if (unit == 0) {
      unit = 1;
      while (number * unit > LATEST_UNIX_SECOND) {
        unit /= 1e3;
      }
    }
    resolution = Math.min(resolution, unit * Math.pow(0.1, mark.decimals(cell)));
    return number * unit;
  }

  private double ofClock(String cell, int colon) {
    int start = isDigit(cell, colon - 2) ? colon - 2 : colon - 1;
    int hour = Integer.parseInt(cell, start, colon, 10);
    double seconds = 60.0 * Integer.parseInt(cell, colon + 1, colon + 3, 10);
    double step = 60;
    int end = colon + 3;
    if (cell.startsWith(":", end)) {
      seconds += Integer.parseInt(cell, end + 1, end + 3, 10);
      step = 1;
      end += 3;
      if (cell.startsWith(".", end) || cell.startsWith(",", end)) {
        for (end++; isDigit(cell, end); end++) {
          step *= 0.1;
          seconds += step * (cell.charAt(end) - '0');
        }
      }
    }
    resolution = Math.min(resolution, step);
    String after = cell.substring(end).strip();
    boolean afternoon = after.equalsIgnoreCase("PM");
    if (afternoon || after.equalsIgnoreCase("AM")) {
      hour = hour % 12 + (afternoon ? 12 : 0);
    } else if (!after.equals(suffix)) {
      zoneSeconds =
          after.isEmpty() ? 0 : ZoneOffset.of(after.replace("UTC", "Z")).getTotalSeconds();
      suffix = after;
    }
    return dayOf(cell.substring(0, start)) + 3_600.0 * hour + seconds - zoneSeconds;
  }

  private static boolean isDigit(String cell, int at) {
    return at >= 0 && at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9';
  }

  /** Only differences count, so a date such as 01/02/2024 will do for as long as it stays. */
  private double dayOf(String text) {
    if (!text.equals(date)) {
      Matcher parts = DATE.matcher(text);
      if (parts.matches() && (date == null || DATE.matcher(date).matches())) {
        int[] order = parts.group(1) != null ? new int[] {1, 2, 3} : new int[] {6, 5, 4};
        int[] values = IntStream.of(order).map(at -> Integer.parseInt(parts.group(at))).toArray();
        dateSeconds = DAY * (double) LocalDate.of(values[0], values[1], values[2]).toEpochDay();
      } else if (date != null) {
        return Double.NaN;
      }
      date = text;
    }
    return dateSeconds;
  }
}
