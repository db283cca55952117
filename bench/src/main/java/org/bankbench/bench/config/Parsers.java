package org.bankbench.bench.config;

import java.io.File;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bankbench.bench.plan.Labelled;
import org.bankbench.bench.plan.UserFile;
import org.bankbench.bench.plan.Words;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;
import org.bankbench.toolkit.userbank.sources.SolutionKind;
import org.jspecify.annotations.Nullable;

/** Readers of setting values. Each refusal says what would be accepted. */
public final class Parsers {
  /** Stands for every registered subject in a list of names. */
  public static final String EVERY = "all";

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?[0-9_]{0,30}\\.?[0-9]{1,30}([eE][-+]?[0-9]{1,2})?");
  private static final Pattern DURATION =
      Pattern.compile("([0-9]{1,9}(?:\\.[0-9]{1,9})?) ?(ns|us|µs|μs|ms|s|m|h)");
  private static final long DAY_MILLIS = 86_400_000;

  private Parsers() {}

  public static Function<String, Integer> integer(int least, int most) {
    return whole(least, most).andThen(Long::intValue);
  }

  static Function<String, Long> whole(long least, long most) {
    return text -> {
      String wanted = "a whole number from " + least + " to " + most;
      BigDecimal number = number(text, BigDecimal.valueOf(least), BigDecimal.valueOf(most), wanted);
      if (number.stripTrailingZeros().scale() > 0) {
        throw refusal(text, wanted);
      }
      return number.longValueExact();
    };
  }

  public static Function<String, Double> decimal(double least, double most) {
    String wanted = "a number from " + Words.plain(least) + " to " + Words.plain(most);
    return text ->
        number(text, BigDecimal.valueOf(least), BigDecimal.valueOf(most), wanted).doubleValue();
  }

  static boolean truth(String text) {
    return Names.choose("value", text, List.of(true, false), String::valueOf);
  }

  public static <E extends Labelled> Function<String, E> oneOf(String kind, E[] choices) {
    return text -> Names.choose(kind, text.replace('_', '-'), List.of(choices), Labelled::label);
  }

  static long millis(String text) {
    return time(text, 1e6, "500ms, 2s or 10m, from a millisecond to a day");
  }

  public static long nanos(String text) {
    return time(text, 1, "200us or 1ms, from a nanosecond to a day");
  }

  private static long time(String text, double nanosPerUnit, String examples) {
    Matcher parts = DURATION.matcher(text.toLowerCase(Locale.ROOT));
    if (parts.matches()) {
      double unit =
          switch (parts.group(2)) {
            case "ns" -> 1;
            case "ms" -> 1e6;
            case "s" -> 1e9;
            case "m" -> 60e9;
            case "h" -> 3_600e9;
            default -> 1e3;
          };
      double nanos = Double.parseDouble(parts.group(1)) * unit;
      if (Math.round(nanos / nanosPerUnit) >= 1 && nanos <= DAY_MILLIS * 1e6) {
        return Math.round(nanos / nanosPerUnit);
      }
    }
    throw refusal(text, "a time with its unit, such as " + examples);
  }

  /** Reads a subject's name, or the word that stands for all of them. */
  public static Function<String, String> subject(String kind, Supplier<List<String>> names) {
    return text ->
        text.equalsIgnoreCase(EVERY) ? EVERY : Names.choose(kind, text, names.get(), name -> name);
  }

  public static UserFile file(String text) {
    return file(text, null);
  }

  /** Reads the path of the user's code; {@code kind} is as for a {@link UserFile}. */
  public static UserFile file(String text, @Nullable SolutionKind kind) {
    try {
      return UserFile.of(Path.of(text), kind);
    } catch (InvalidPathException e) {
      throw refusal(text, "the path of a file");
    }
  }

  /** Refuses a pipe too, since the file is read more than once. */
  public static UserFile plainFile(String text) {
    File path = new File(text);
    if (path.exists() && !path.isFile()) {
      throw refusal(text, "a file, not a " + (path.isDirectory() ? "folder" : "pipe or device"));
    }
    return file(text);
  }

  public static UserFile textFile(String text) {
    UserFile file = plainFile(text);
    if (file.readText().isBlank()) {
      throw refusal(text, "a file with words in it");
    }
    return file;
  }

  static String text(String text) {
    if (text.isBlank() || text.length() > 500 || text.chars().anyMatch(Character::isISOControl)) {
      throw refusal(text, "one line of 1 to 500 characters");
    }
    return text;
  }

  private static BigDecimal number(String text, BigDecimal least, BigDecimal most, String wanted) {
    if (NUMBER.matcher(text).matches()) {
      BigDecimal number = new BigDecimal(text.replace("_", ""));
      if (number.compareTo(least) >= 0 && number.compareTo(most) <= 0) {
        return number;
      }
    }
    throw refusal(text, wanted);
  }

  public static BadInputException refusal(String text, String wanted) {
    return new BadInputException(Names.quote(text) + " is not valid; give " + wanted);
  }
}
