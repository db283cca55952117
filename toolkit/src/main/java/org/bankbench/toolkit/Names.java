package org.bankbench.toolkit;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.Function;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Matches a word that the user typed against the valid ones. */
public final class Names {
  private static final int LONGEST_ECHO = 60;
  private static final int MOST_LISTED = 12;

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

  /** Returns a line that rejects a word and suggests the nearest valid one. */
  public static String unknown(String kind, String typed, Collection<String> valid) {
    String all = valid.size() <= MOST_LISTED ? " (valid: " + String.join(", ", valid) + ")" : "";
    return "unknown %s %s; did you mean '%s'?%s"
        .formatted(kind, quote(typed), nearest(typed, valid), all);
  }

  /** Returns the valid word that is fewest edits away. */
  public static String nearest(String typed, Collection<String> valid) {
    var distance = new DamerauLevenshteinDistance();
    String wanted = shorten(typed).toLowerCase(Locale.ROOT);
    return valid.stream()
        .min(Comparator.comparing(word -> distance.apply(wanted, word.toLowerCase(Locale.ROOT))))
        .orElseThrow();
  }

  /** Quotes the user's text so that a message stays one short line. */
  public static String quote(String text) {
    return "'" + shorten(text).replaceAll("\\p{Cc}", "?") + "'";
  }

  private static String shorten(String text) {
    return text.length() <= LONGEST_ECHO ? text : text.substring(0, LONGEST_ECHO) + "...";
  }
}
