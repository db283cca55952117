package org.bankbench.bench.report.findings;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import org.bankbench.bench.analysis.Estimate;

/**
 * Numbers for people: always three significant digits, the same in every locale, empty for {@code
 * NaN}.
 */
public final class Format {
  private static final int MOST_NAMES = 6;

  private Format() {}

  public static String number(double value) {
    return digits(value, 3);
  }

  /** Returns 12.3 M for 12,300,000. */
  public static String large(double value) {
    if (!Double.isFinite(value)) {
      return number(value);
    }
    double rounded = new BigDecimal(value).round(new MathContext(3)).doubleValue();
    int thousands = rounded < 1e3 ? 0 : (int) Math.min(4, Math.log10(rounded) / 3);
    return number(rounded / Math.pow(1e3, thousands))
        + List.of("", " k", " M", " G", " T").get(thousands);
  }

  public static String times(double ratio) {
    if (Double.isInfinite(ratio)) {
      return "unbounded";
    }
    if (Double.isNaN(ratio)) {
      return "";
    }
    return (ratio >= 0.1 && ratio < 10
            ? String.format(Locale.ROOT, "%.2f", ratio)
            : digits(ratio, ratio < 1 ? 2 : 3))
        + "x";
  }

  /** Never rounds a share up to 100%, or down to 0%. */
  public static String percent(double share) {
    if (Double.isNaN(share)) {
      return "";
    }
    if (share > 0.9995 && share < 1) {
      return ">99.9%";
    }
    return share > 0 && share < 0.0001 ? "<0.01%" : number(100 * share) + "%";
  }

  public static String nanos(double nanos) {
    if (Double.isNaN(nanos)) {
      return "";
    }
    int thousands = nanos < 999.5 ? 0 : (int) Math.min(3, Math.log10(nanos / 0.9995) / 3);
    return number(nanos / Math.pow(1e3, thousands))
        + List.of(" ns", " µs", " ms", " s").get(thousands);
  }

  /**
   * Returns "low to high". It is empty if there is no interval, or if its ends read alike, which
   * would claim that there is no noise at all.
   */
  public static String interval(Estimate estimate, DoubleFunction<String> format) {
    if (!estimate.hasInterval()) {
      return "";
    }
    String low = format.apply(estimate.low());
    String high = format.apply(estimate.high());
    return low.equals(high) ? "" : low + " to " + high;
  }

  public static String withInterval(Estimate estimate, DoubleFunction<String> format) {
    String interval = interval(estimate, format);
    return format.apply(estimate.value()) + (interval.isEmpty() ? "" : " (" + interval + ")");
  }

  /** Returns "a, b and c", shortened if the list is long. */
  public static String list(List<String> names) {
    return list(names, "and");
  }

  public static String list(List<String> names, String conjunction) {
    if (names.size() > MOST_NAMES) {
      return String.join(", ", names.subList(0, MOST_NAMES - 1))
          + " "
          + conjunction
          + " "
          + (names.size() - MOST_NAMES + 1)
          + " more";
    }
    if (names.size() < 2) {
      return String.join("", names);
    }
    return String.join(", ", names.subList(0, names.size() - 1))
        + " "
        + conjunction
        + " "
        + names.getLast();
  }

  private static String digits(double value, int significant) {
    if (Double.isNaN(value)) {
      return "";
    }
    if (Double.isInfinite(value)) {
      return "unbounded";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(significant));
    boolean extreme = value != 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e9);
    return extreme
        ? String.format(Locale.ROOT, "%.2e", value)
        : rounded
            .setScale(value == 0 ? 0 : rounded.scale() + significant - rounded.precision())
            .toPlainString();
  }
}
