package org.bankbench.check.lincheck;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Cuts Lincheck's report down to its table of results and the steps taken in the bank's own code.
 * The original has a column for each thread, hundreds of characters wide, and a row for each step
 * inside the JDK and each round of a waiting loop.
 */
final class LincheckReport {
  private static final String TRACE = "Detailed trace:";
  private static final String LEGEND = "\n---\n";
  private static final String SHORT_TRACE = "The following interleaving";
  private static final int MOST_REPEATS = 4;
  private static final Pattern STEP =
      Pattern.compile("( *)(.*) at \\S+\\((\\S+?)\\.(\\w+):(-?\\d+)\\)");
  private static final Pattern TRIVIAL =
      Pattern.compile("^(loop\\(|<iteration|(Object|Record)\\.<init>|Math\\.|BankRules\\.check)");
  private static final List<String> NOISE = List.of("Teller", "BankRules");
  private static final List<String> JDK_PACKAGES =
      List.of(
          "java/lang",
          "java/lang/invoke",
          "java/util",
          "java/util/stream",
          "java/util/concurrent",
          "java/util/concurrent/atomic",
          "java/util/concurrent/locks",
          "jdk/internal/misc",
          "jdk/internal/util");

  private final List<String> lines = new ArrayList<>();
  private final Map<String, Integer> repeats = new HashMap<>();
  private final Map<String, Boolean> hiddenFiles = new HashMap<>();
  private final int setUpCalls;
  private int lastThread;
  private int calls;

  /** False in the calls that set the bank up or read it at the end, where nothing interleaves. */
  private boolean concurrent;

  private LincheckReport(int setUpCalls) {
    this.setUpCalls = setUpCalls;
  }

  static String essentials(String report, int setUpCalls) {
    int trace = report.indexOf(TRACE);
    if (trace < 0) {
      return report.strip();
    }
    int head =
        Stream.of(LEGEND, SHORT_TRACE, TRACE)
            .mapToInt(report::indexOf)
            .filter(index -> index >= 0)
            .min()
            .orElse(trace);
    LincheckReport steps = new LincheckReport(setUpCalls);
    // The first rows are a rule, the names of the threads and another rule.
    report
        .substring(trace)
        .lines()
        .filter(row -> row.startsWith("| "))
        .skip(3)
        .forEach(steps::addRow);
    return report.substring(0, head).strip()
        + "\n\nThe interleaving:\n"
        + String.join("\n", steps.lines);
  }

  private void addRow(String row) {
    String[] cells = row.split("\\|", -1);
    for (int thread = 1; thread < cells.length; thread++) {
      if (!cells[thread].isBlank()) {
        addStep(thread, cells[thread].substring(1).stripTrailing());
      }
    }
  }

  private void addStep(int thread, String step) {
    Matcher located = STEP.matcher(step);
    if (located.matches()) {
      if (concurrent && !isHidden(located.group(3)) && !TRIVIAL.matcher(located.group(2)).find()) {
        String line = located.group(5).matches("[1-9]\\d*") ? ":" + located.group(5) : "";
        String text = located.group(1).replaceFirst("  ", "") + located.group(2).replace("➜", "->");
        add(thread, "%-64s %s.%s%s".formatted(text, located.group(3), located.group(4), line));
      }
    } else if (!step.startsWith(" ") && !step.startsWith("-")) {
      // Only a call of the scenario starts at the margin.
      repeats.keySet().removeIf(key -> key.startsWith(thread + " "));
      concurrent = ++calls > setUpCalls && !step.startsWith(Scenario.LAST_CALL);
      add(thread, step);
    }
  }

  private void add(int thread, String text) {
    int seen = repeats.merge(thread + " " + text, 1, Integer::sum);
    if (seen > MOST_REPEATS) {
      return;
    }
    String who = thread == lastThread ? "" : "thread " + thread;
    lines.add(
        "%-10s%s%s".formatted(who, text, seen == MOST_REPEATS ? " (no more repeats shown)" : ""));
    lastThread = thread;
  }

  /** Lincheck names the file of a step, but not its package. */
  private boolean isHidden(String file) {
    return hiddenFiles.computeIfAbsent(
        file,
        _ ->
            NOISE.contains(file)
                || JDK_PACKAGES.stream()
                    .anyMatch(
                        it -> Object.class.getResource("/" + it + "/" + file + ".class") != null));
  }
}
