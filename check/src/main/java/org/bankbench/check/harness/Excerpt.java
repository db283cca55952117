package org.bankbench.check.harness;

import java.util.ArrayList;
import java.util.List;

/** Cuts the middle out of text that is too long to read. */
public final class Excerpt {
  private static final int MOST_LINES = 200;
  private static final int LONGEST_LINE = 400;

  private Excerpt() {}

  public static String of(String text) {
    return String.join("\n", ofLines(text.lines().toList(), MOST_LINES));
  }

  public static List<String> ofLines(List<String> lines, int most) {
    List<String> kept = lines;
    if (lines.size() > most) {
      kept = new ArrayList<>(lines.subList(0, most / 2));
      kept.add("... " + (lines.size() - most) + " more lines ...");
      kept.addAll(lines.subList(lines.size() - most / 2, lines.size()));
    }
    return kept.stream().map(Excerpt::ofLine).toList();
  }

  static String ofLine(String line) {
    return line.length() <= LONGEST_LINE ? line : line.substring(0, LONGEST_LINE) + "...";
  }
}
