package org.bankbench.toolkit;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Matches a word that the user typed against the valid ones. */
public final class Names {
  private static final int LONGEST_ECHO = 60;
  private static final int FEW = 12;
  private static final int MOST_LISTED = 50;

  private Names() {}

  /**
   * Returns the choice with the typed name, in any letter case.
   *
   * @param kind what is being named, such as "bank"
   * @throws BadInputException with the nearest name, if there is no such choice
   */
  public static <T> T choose(
      String kind, String typed, Collection<T> choices, Function<T, String> name) {
    return choices.stream()
        .filter(choice -> name.apply(choice).equalsIgnoreCase(typed.strip()))
        .findFirst()
        .orElseThrow(
            () -> new BadInputException(unknown(kind, typed, choices.stream().map(name).toList())));
  }

  /**
   * Returns a line that rejects a word, and suggests a valid one that is near or else lists them.
   */
  public static String unknown(String kind, String typed, Collection<String> valid) {
    String all =
        valid.stream()
            .limit(MOST_LISTED)
            .collect(Collectors.joining(", ", "", valid.size() > MOST_LISTED ? ", ..." : ""));
    return "unknown %s %s; ".formatted(kind, quote(typed))
        + near(typed, valid)
            .map(
                word ->
                    "did you mean '"
                        + word
                        + "'?"
                        + (valid.size() <= FEW ? " (valid: " + all + ")" : ""))
            .orElse("choose from " + all);
  }

  /**
   * Returns the nearest valid word, if at most a third of the typed letters (or one) are wrong; or
   * else the shortest that contains the typed word.
   */
  public static Optional<String> near(String typed, Collection<String> valid) {
    var distance = new DamerauLevenshteinDistance();
    String wanted = shorten(typed).toLowerCase(Locale.ROOT);
    Function<String, Integer> edits = word -> distance.apply(wanted, word.toLowerCase(Locale.ROOT));
    String letters = wanted.replaceFirst("^-+", "");
    return valid.stream()
        .filter(word -> edits.apply(word) <= Math.max(1, letters.length() / 3))
        .min(Comparator.comparing(edits))
        .or(
            () ->
                valid.stream()
                    .filter(
                        word ->
                            letters.length() > 2 && word.toLowerCase(Locale.ROOT).contains(letters))
                    .min(Comparator.comparing(String::length)));
  }

  /** Quotes the user's text so that a message stays one short line. */
  public static String quote(String text) {
    return "'" + shorten(text).replaceAll("\\p{Cc}", "?") + "'";
  }

  private static String shorten(String text) {
    return text.length() <= LONGEST_ECHO ? text : text.substring(0, LONGEST_ECHO) + "...";
  }
}
