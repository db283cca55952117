package org.bankbench.bench.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Quantities in plain English, the same in every locale. */
public final class Words {
  private static final double MINUTE = 60;
  private static final double HOUR = 60 * MINUTE;
  private static final double DAY = 24 * HOUR;
  private static final double YEAR = 365 * DAY;

  private Words() {}

  /** Returns "1 thread" or "2 threads". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Returns "1 thread", "2 threads" or, for an observed mean, "2.6 threads". */
  public static String threads(double number) {
    return plain(number) + (number == 1 ? " thread" : " threads");
  }

  /** Returns a duration in the largest unit that keeps it at 2 or more. */
  public static String duration(double seconds) {
    if (seconds < 2 * MINUTE) {
      return count(Math.round(seconds), "second");
    }
    if (seconds < 2 * HOUR) {
      return count(Math.round(seconds / MINUTE), "minute");
    }
    if (seconds < 2 * DAY) {
      return count(Math.round(seconds / HOUR), "hour");
    }
    return seconds < 2 * YEAR
        ? count(Math.round(seconds / DAY), "day")
        : count(Math.round(seconds / YEAR), "year");
  }

  /** Returns a time exactly, as a user would type it: 200us or 1.5ms. */
  public static String time(long nanos) {
    int thousands = (int) Math.min(3, Math.log10((double) Math.max(1, nanos)) / 3);
    return plain(nanos / Math.pow(1e3, thousands)) + List.of("ns", "us", "ms", "s").get(thousands);
  }

  /** Returns a number to three significant digits. */
  public static double rounded(double number) {
    return BigDecimal.valueOf(number).round(new MathContext(3)).doubleValue();
  }

  public static String gigabytes(double bytes) {
    return String.format(Locale.ROOT, "%.1f GB", bytes / (1 << 30));
  }

  /** Returns a number with no exponent and no trailing zeros. */
  public static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
