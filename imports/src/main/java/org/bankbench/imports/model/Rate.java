package org.bankbench.imports.model;

import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A unit of speed, as found in a header or in JMH's results.
 *
 * @param seconds the length of the unit of time, divided by any multiple such as "M"
 * @param timePerOperation true for units like {@code ns/op}, where less is faster
 */
public record Rate(String label, double seconds, boolean timePerOperation) {
  public static final String TIME =
      "(ns|nsecs?|nanos\\w*|[uµμ]s|usecs?|micros\\w*|ms|msecs?|millis\\w*|s|secs?|seconds?|mins?|minutes?|hr|hours?)";

  /** The things that a benchmark counts. */
  public static final String OPERATION =
      "(?:ops?|operations?|tx|txns?|transactions?|reqs?|requests?|quer(?:y|ies)|msgs?|messages?|items?|events?|calls?)";

  private static final String PER = "(?:\\s*[/|]\\s*|[\\s_.-]?per[\\s_.-]?)";

  /** Without a "per", request_ms is the time of a request, and only requests_ms a rate. */
  private static final String IMPLIED_PER = "(?:(?<=s)[_. -]|[_.-](?=s))";

  private static final Pattern SPEED =
      Pattern.compile(
          "(?<![a-z])(?:([kmg])[ _]?)?"
              + OPERATION
              + "(?:"
              + PER
              + "|"
              + IMPLIED_PER
              + "(?!min))"
              + TIME
              + "(?![a-z])");

  private static final Pattern ABBREVIATED =
      Pattern.compile("(?<![a-z])([kmg])?(?:tps|qps|rps|iops|(?<=[kmg])ops)(?![a-z])");

  /** Without a "per", "min" is more likely a minimum than a minute. */
  private static final Pattern DURATION =
      Pattern.compile(
          "(?<![a-z])" + TIME + "(?:" + PER + "|(?<!min)[\\s_.-]?)" + OPERATION + "(?![a-z])");

  private static final int LONGEST = 200;
  private static final Pattern TIME_ALONE = Pattern.compile(TIME);
  private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=[a-z])(?=[A-Z][a-z])");
  private static final Map<String, Double> MULTIPLES = Map.of("k", 1e3, "m", 1e6, "g", 1e9);
  private static final Map<String, Pattern> MULTIPLES_IN_WORDS =
      Map.of(
          "k", Pattern.compile("thousand|\\(k\\)|x ?1,?000(?![,\\d])"),
          "m", Pattern.compile("million|\\(m\\)|1e6|10\\^6"),
          "g", Pattern.compile("billion|1e9|10\\^9"));

  /** Returns the unit that a text mentions, if it mentions one. */
  public static Optional<Rate> in(String text) {
    String start = text.substring(0, Math.min(text.length(), LONGEST));
    String lower = CAMEL_HUMP.matcher(start).replaceAll(" ").toLowerCase(Locale.ROOT);
    Matcher speed = SPEED.matcher(lower);
    if (speed.find()) {
      return Optional.of(speed(speed.group(1), shortName(speed.group(2)), lower));
    }
    Matcher duration = DURATION.matcher(lower);
    if (duration.find()) {
      String time = shortName(duration.group(1));
      return Optional.of(new Rate(time + "/op", seconds(time), true));
    }
    Matcher abbreviated = ABBREVIATED.matcher(lower);
    return abbreviated.find()
        ? Optional.of(speed(abbreviated.group(1), "s", lower))
        : Optional.empty();
  }

  /** Returns what turns a throughput in this unit into ops/s; {@code NaN} for an unknown unit. */
  public static double factorToPerSecond(String unit) {
    return unit.equals(Quantity.RUNS_PER_SECOND)
        ? 1
        : in(unit).map(rate -> 1 / rate.seconds()).orElse(Double.NaN);
  }

  /** Returns the short name of a unit of time, if a word is one. */
  public static Optional<String> timeUnit(String word) {
    return Optional.of(word.toLowerCase(Locale.ROOT))
        .filter(TIME_ALONE.asMatchPredicate())
        .map(Rate::shortName);
  }

  private static Rate speed(@Nullable String prefix, String time, String text) {
    String multiple =
        prefix != null
            ? prefix
            : MULTIPLES_IN_WORDS.entrySet().stream()
                .filter(entry -> entry.getValue().matcher(text).find())
                .map(Map.Entry::getKey)
                .max(Comparator.naturalOrder())
                .orElse("");
    String label =
        (multiple.equals("k") ? multiple : multiple.toUpperCase(Locale.ROOT)) + "ops/" + time;
    return new Rate(label, seconds(time) / MULTIPLES.getOrDefault(multiple, 1.0), false);
  }

  private static String shortName(String time) {
    if (time.startsWith("n")) {
      return "ns";
    }
    if (time.startsWith("micro") || time.matches("[uµμ]s.*")) {
      return "us";
    }
    if (time.startsWith("milli") || time.startsWith("ms")) {
      return "ms";
    }
    return time.startsWith("min") ? "min" : time.startsWith("s") ? "s" : "hr";
  }

  public static double seconds(String shortName) {
    return switch (shortName) {
      case "ns" -> 1e-9;
      case "us" -> 1e-6;
      case "ms" -> 1e-3;
      case "min" -> 60;
      case "hr" -> 3_600;
      default -> 1;
    };
  }
}
