package org.bankbench.imports.names;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the thread count in names such as get_t1, get_t2 and get_t4, whose common stem "get" is one
 * curve. A number is taken for the count only if it equals the threads that were measured, or a
 * word beside it says so.
 */
public final class ThreadsInNames {
  private static final List<String> NUMBERS =
      List.of("single", "one", "two", "three", "four", "five", "six", "seven", "eight");
  private static final String WORD = "(?i:thread(?:ed|s)?|workers?|jobs)";
  private static final Pattern COUNT =
      Pattern.compile(
          "[_\\- ]{0,3}(?:(?<before>(?:(?<![A-Za-z])(?:OMP_)?(?i:num|n)[_-]?|Num)?"
              + WORD
              + "|(?<![A-Za-z])[tTj]|(?<=[a-z])T)[_\\- =:]?)?"
              + "(?<number>(?<!\\d\\.?)\\d{1,6}(?!\\d)|(?i:"
              + String.join("|", NUMBERS)
              + ")(?=[_\\- ]?[tT]hread))"
              + "(?<after>[_\\- ]?(?:"
              + WORD
              + "|[tT](?![a-z])))?");

  /** What a removed count can leave behind: separators that lead a name, and empty parts. */
  private static final Pattern LEFT_OVER =
      Pattern.compile("(?<=^|[.$])[_\\- ]+|[.$]+(?=\\.|$)|^\\.|\\(\\)|[, ]+$");

  private static final int MOST_NUMBERS = 16;

  /** How plainly a name says that a number is a thread count. */
  public enum Evidence {
    /** As in get_4. */
    NUMBER,
    /** As in get_t4. */
    LETTER,
    /** As in get_4_threads. */
    WORD,
    /** No name is plain enough. */
    NONE
  }

  private record Mention(int start, int end, int threads, Evidence evidence) {}

  private record ParsedName(String name, String stem, int threads, Evidence evidence) {}

  private final Map<String, Set<Double>> measured = new LinkedHashMap<>();
  private final Map<String, Evidence> overruledBy = new HashMap<>();
  private @Nullable Map<String, ParsedName> readings;

  /** Returns the thread count that a text, such as a file's name, plainly states. */
  public static OptionalInt statedIn(String text) {
    return mentions(text).stream()
        .filter(mention -> mention.evidence() != Evidence.NUMBER)
        .mapToInt(Mention::threads)
        .findFirst();
  }

  /** Adds a name whose threads are certain. All names must be added before any is asked for. */
  public void addMeasured(String name, double threads) {
    add(name, threads, Evidence.NONE);
  }

  /** Adds a name whose own count prevails, given enough evidence. */
  public void add(String name, double threads, Evidence enough) {
    measured.computeIfAbsent(name, _ -> new HashSet<>()).add(threads);
    overruledBy.merge(name, enough, BinaryOperator.maxBy(Comparator.<Evidence>naturalOrder()));
  }

  /** Returns a name without its thread count, which may leave nothing. */
  public String stem(String name) {
    ParsedName reading = readings().get(name);
    return reading == null ? name : reading.stem();
  }

  public OptionalInt threads(String name) {
    ParsedName reading = readings().get(name);
    return reading == null ? OptionalInt.empty() : OptionalInt.of(reading.threads());
  }

  private Map<String, ParsedName> readings() {
    if (readings == null) {
      Map<String, List<ParsedName>> byStem = new LinkedHashMap<>();
      measured.forEach(
          (name, threads) ->
              candidates(name, threads)
                  .forEach(
                      reading ->
                          byStem
                              .computeIfAbsent(reading.stem(), _ -> new ArrayList<>())
                              .add(reading)));
      Map<String, ParsedName> best = new HashMap<>();
      boolean anyCurve = byStem.values().stream().anyMatch(this::isCurve);
      byStem.values().stream()
          .filter(family -> isCurve(family) || standsAlone(family, anyCurve))
          .sorted(Comparator.comparingInt(family -> -family.size()))
          .flatMap(List::stream)
          .forEach(reading -> best.putIfAbsent(reading.name(), reading));
      readings = best;
    }
    return readings;
  }

  /** Names of one stem, the bare stem among them, must each have threads of their own. */
  private boolean isCurve(List<ParsedName> family) {
    ParsedName first = family.getFirst();
    Set<Double> seen = new HashSet<>(measured.getOrDefault(first.stem(), Set.of()));
    return family.stream().allMatch(reading -> seen.add((double) reading.threads()))
        && seen.size() > 1;
  }

  /** Where nothing else gives the threads, one name may; but "-t 30" alone may be a timeout. */
  private boolean standsAlone(List<ParsedName> family, boolean anyCurve) {
    ParsedName only = family.getFirst();
    return family.size() == 1
        && !measured.containsKey(only.stem())
        && overruledBy.get(only.name()) == Evidence.LETTER
        && (anyCurve || only.evidence() == Evidence.WORD);
  }

  private List<ParsedName> candidates(String name, Set<Double> threads) {
    if (threads.size() > 1) {
      return List.of();
    }
    Evidence enough = overruledBy.getOrDefault(name, Evidence.NONE);
    List<Mention> mentions =
        mentions(name).stream()
            .filter(
                mention ->
                    mention.evidence().compareTo(enough) >= 0
                        || (enough != Evidence.LETTER
                            && threads.contains((double) mention.threads())))
            .toList();
    Map<String, ParsedName> candidates = new LinkedHashMap<>();
    for (Mention mention : mentions) {
      List<Mention> equal =
          mentions.stream().filter(other -> other.threads() == mention.threads()).toList();
      for (String stem : List.of(without(name, List.of(mention)), without(name, equal))) {
        candidates.putIfAbsent(
            stem, new ParsedName(name, stem, mention.threads(), mention.evidence()));
      }
    }
    return List.copyOf(candidates.values());
  }

  private static List<Mention> mentions(String name) {
    List<Mention> mentions = new ArrayList<>();
    Matcher match = COUNT.matcher(name);
    while (mentions.size() < MOST_NUMBERS && match.find()) {
      String number = match.group("number").toLowerCase(Locale.ROOT);
      int threads =
          NUMBERS.contains(number)
              ? Math.max(1, NUMBERS.indexOf(number))
              : Integer.parseInt(number);
      String marks =
          Objects.toString(match.group("before"), "") + Objects.toString(match.group("after"), "");
      if (threads > 0) {
        Evidence evidence =
            marks.isEmpty()
                ? Evidence.NUMBER
                : marks.length() > 3 ? Evidence.WORD : Evidence.LETTER;
        mentions.add(new Mention(match.start(), match.end(), threads, evidence));
      }
    }
    return mentions;
  }

  private static String without(String name, List<Mention> mentions) {
    StringBuilder stem = new StringBuilder(name);
    mentions.reversed().forEach(mention -> stem.delete(mention.start(), mention.end()));
    return LEFT_OVER.matcher(stem).replaceAll("");
  }
}
