package org.bankbench.course.assignment;

import static java.util.stream.Collectors.toSet;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bankbench.check.model.Depth;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;
import org.jspecify.annotations.Nullable;

/**
 * Parses a rubric. {@link java.util.Properties} would lose the line numbers, and let a key that is
 * given twice change the points without a word.
 */
final class RubricFile {
  private static final int VERSION = 1;
  private static final int MOST_POINTS = 1_000_000;
  private static final int MOST_SECONDS = 86_400;
  private static final Pattern ENTRY = Pattern.compile("([^=:]+)[=:](.*)");
  private static final List<String> KEYS =
      Stream.concat(
              Stream.of(
                  "version",
                  "assignment",
                  "required",
                  "preset",
                  "seed",
                  "time-limit",
                  "max-slowdown",
                  "speed"),
              Stream.of(Criterion.values()).map(Criterion::label))
          .toList();

  private record RubricLine(int line, String value) {}

  private final String name;
  private final Map<String, RubricLine> entries = new HashMap<>();

  RubricFile(String name, String text) {
    this.name = name;
    List<String> lines = text.lines().toList();
    for (int index = 0; index < lines.size(); index++) {
      // \h takes in the no-break spaces of word processors.
      String line = lines.get(index).replaceFirst("#.*", "").replaceAll("\\h", " ").strip();
      if (!line.isEmpty()) {
        add(index + 1, line);
      }
    }
  }

  Rubric parse() {
    value("version", RubricFile::version);
    Map<Criterion, Integer> points = new EnumMap<>(Criterion.class);
    for (Criterion criterion : Criterion.values()) {
      points.put(criterion, value(criterion.label(), text -> (int) number(text, 0, MOST_POINTS)));
    }
    var setting =
        new Rubric.ExamSetting(
            value("assignment", Assignment::named),
            value(
                "preset", it -> Names.choose("preset", it, List.of(Depth.values()), Depth::label)),
            value("seed", text -> number(text, Long.MIN_VALUE, Long.MAX_VALUE)),
            value("time-limit", text -> (int) number(text, 1, MOST_SECONDS)));
    return new Rubric(setting, points, value("required", RubricFile::criteria), speed());
  }

  /** Both keys may be left out, as in the rubrics of earlier releases. */
  private Rubric.@Nullable SpeedLimit speed() {
    RubricLine line = entries.get("speed");
    int points = line == null ? 0 : value("speed", text -> (int) number(text, 0, MOST_POINTS));
    if (entries.containsKey("max-slowdown")) {
      return new Rubric.SpeedLimit(
          value("max-slowdown", text -> (int) number(text, 1, Integer.MAX_VALUE)), points);
    }
    if (line != null && points > 0) {
      throw refuse(
          line.line(), "points for speed need a limit; add a line such as max-slowdown = 1000");
    }
    return null;
  }

  private void add(int line, String text) {
    Matcher entry = ENTRY.matcher(text);
    if (!entry.matches()) {
      throw refuse(line, Names.quote(text) + " is no setting; write it as key = value");
    }
    String key = entry.group(1).strip().toLowerCase(Locale.ROOT).replaceAll("[_ ]", "-");
    String value = entry.group(2).strip().replaceFirst("^([\"'])(.*)\\1$", "$2");
    if (entries.putIfAbsent(key, new RubricLine(line, value)) != null) {
      throw refuse(line, Names.quote(key) + " is given twice; keep one");
    }
    // A later version may have other keys, so its number is judged first.
    if (key.equals("version")) {
      value(key, RubricFile::version);
    } else if (!KEYS.contains(key)) {
      throw refuse(line, Names.unknown("key", key, KEYS));
    }
  }

  private <T> T value(String key, Function<String, T> parser) {
    RubricLine entry = entries.get(key);
    if (entry == null) {
      throw new BadInputException(
          "%s has no '%s'; copy that line from the %s of a new project"
              .formatted(name, key, Rubric.FILE_NAME));
    }
    try {
      return parser.apply(entry.value());
    } catch (BadInputException e) {
      throw refuse(entry.line(), key + ": " + e.getMessage());
    }
  }

  private static int version(String text) {
    if (!text.equals(Integer.toString(VERSION))) {
      throw new BadInputException(
          "this bankbench reads only " + VERSION + ", not " + Names.quote(text) + "; upgrade it");
    }
    return VERSION;
  }

  private static Set<Criterion> criteria(String text) {
    return Pattern.compile("[,; ]+")
        .splitAsStream(text)
        .filter(word -> !word.isEmpty())
        .map(word -> Names.choose("criterion", word, List.of(Criterion.values()), Criterion::label))
        .collect(toSet());
  }

  private static long number(String text, long least, long most) {
    long number;
    try {
      number = Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new BadInputException(Names.quote(text) + " is no whole number; give digits only", e);
    }
    if (number < least || number > most) {
      throw new BadInputException(number + " is out of range; give " + least + " to " + most);
    }
    return number;
  }

  private BadInputException refuse(int line, String message) {
    return new BadInputException(name + ":" + line + ": " + message);
  }
}
