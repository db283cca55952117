package org.bankbench.check.lincheck;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bankbench.check.harness.Call;

/**
 * Retells Lincheck's report for a reader who does not know Lincheck. The original has a table of
 * results in its own notation, and a trace that is hundreds of characters wide, with a row for each
 * step inside the JDK and each round of a waiting loop.
 */
public final class LincheckReport {
  private static final String TRACE = "Detailed trace:";
  private static final String EXCEPTIONS = "Exception stack traces:";

  /** A call, its outcome, and how many calls of each thread had returned when it began. */
  private static final Pattern RESULT =
      Pattern.compile("(\\w+\\(.*?\\))(?:: (.*?))??(?: +\\[([\\d,-]+)])?");

  /** A call with a unit of time that has not returned, as it would then show its result. */
  private static final Pattern TIMED_CALL =
      Pattern.compile("\\(.*\\b([A-Z]*SECONDS|MINUTES)\\)($| at )|awaitNanos\\(\\d+\\)($| at )");

  private static final Pattern FOREIGN_FRAME =
      Pattern.compile(
          "\\s+at"
              + " (java\\.base/|org\\.bankbench\\.(check|toolkit)\\.|.*BankbenchAdapter|org\\.jetbrains\\.).*");

  /** The text in one thread's column of a row. The threads count from 1. */
  public record TableCell(int thread, String text) {}

  private LincheckReport() {}

  static String essentials(String report, ParallelScenario scenario) {
    List<TableCell> results = firstTable(report);
    if (results.isEmpty()) {
      return report.strip();
    }
    List<TableCell> trace = trace(report);
    return results(results, scenario)
        + exceptions(report)
        + (trace.isEmpty() ? "" : "\n" + Interleaving.of(trace, scenario));
  }

  /** Returns the cells of the detailed trace; none if the report has no trace. */
  public static List<TableCell> trace(String report) {
    int start = report.indexOf(TRACE);
    return start < 0 ? List.of() : firstTable(report.substring(start));
  }

  /** Says whether the trace ends with some thread inside a call that has a timeout. */
  static boolean endsInTimedWait(String report) {
    Map<Integer, Integer> depthOfWait = new HashMap<>();
    for (TableCell cell : trace(report)) {
      int depth = TraceStep.depthOf(cell.text());
      if (!cell.text().strip().startsWith("switch")) {
        depthOfWait.computeIfPresent(cell.thread(), (_, open) -> depth > open ? open : null);
      }
      if (TIMED_CALL.matcher(cell.text()).find()) {
        depthOfWait.putIfAbsent(cell.thread(), depth);
      }
    }
    return !depthOfWait.isEmpty();
  }

  /** Puts one of Lincheck's results, or {@link BankOperations}'s, into words. */
  static String outcome(String result) {
    if (result.equals("<hung>")) {
      return "never returns";
    } else if (result.equals(BankOperations.DONE)) {
      return "succeeds";
    } else if (result.equals(BankOperations.REFUSED)) {
      return "is refused";
    }
    return result.matches("-?\\d+|\\[.*]")
        ? "returns " + spelled(result)
        : "throws " + result.replaceFirst(" #\\d+$", "");
  }

  /** Writes the amounts near the limit as the list of calls does. */
  static String spelled(String text) {
    return Pattern.compile("\\b\\d{15,16}\\b")
        .matcher(text)
        .replaceAll(number -> Call.spell(Long.parseLong(number.group())));
  }

  private static String results(List<TableCell> cells, ParallelScenario scenario) {
    List<TableCell> calls = new ArrayList<>();
    int[] made = new int[scenario.threads().size()];
    String last = "";
    for (TableCell cell : cells.stream().skip(scenario.setUp().size()).toList()) {
      Matcher result = RESULT.matcher(cell.text());
      if (cell.text().startsWith(ParallelScenario.LAST_CALL)) {
        last = balances(cell.text().replaceFirst("^[^ ]* ?", ""));
      } else if (result.matches()) {
        String outcome = result.group(2) == null ? "is not reached" : outcome(result.group(2));
        String order = result.group(3) == null ? "" : order(result.group(3), cell, scenario);
        Call call = scenario.threads().get(cell.thread() - 1).get(made[cell.thread() - 1]++);
        calls.add(new TableCell(cell.thread(), call + " " + outcome + order));
      }
    }
    StringBuilder text = new StringBuilder("The results:\n");
    calls.stream()
        .sorted(Comparator.comparing(TableCell::thread))
        .forEach(call -> text.append("  thread " + call.thread() + ": " + call.text() + "\n"));
    return text + last;
  }

  private static String balances(String result) {
    if (result.isEmpty()) {
      return "";
    }
    return "  after all threads, getAmount of each account "
        + (result.startsWith("[")
            ? "returns " + spelled(result.substring(1, result.length() - 1))
            : outcome(result))
        + "\n";
  }

  private static String order(String clock, TableCell cell, ParallelScenario scenario) {
    List<String> counts = List.of(clock.split(",", -1));
    List<String> earlier = new ArrayList<>();
    for (int thread = 1; thread <= counts.size(); thread++) {
      String count = counts.get(thread - 1);
      if (thread != cell.thread() && count.matches("[1-9]")) {
        earlier.add(
            "thread %d's %s"
                .formatted(
                    thread, scenario.threads().get(thread - 1).get(Integer.parseInt(count) - 1)));
      }
    }
    return earlier.isEmpty() ? "" : " (it began after " + String.join(" and ", earlier) + ")";
  }

  public static String exceptions(String report) {
    int start = report.indexOf(EXCEPTIONS);
    if (start < 0) {
      return "";
    }
    StringBuilder text = new StringBuilder("\nWhat was thrown:\n");
    report
        .substring(start)
        .lines()
        .skip(1)
        .takeWhile(line -> !line.startsWith(TRACE) && !line.startsWith("|"))
        .filter(line -> !line.isBlank() && !FOREIGN_FRAME.matcher(line).matches())
        .forEach(
            line ->
                text.append("  " + line.replaceFirst("^#\\d+: ", "").replace("\t", "  ") + "\n"));
    return text.toString();
  }

  /** Returns the cells that are not empty, row by row, without the rules and the heading. */
  private static List<TableCell> firstTable(String text) {
    return text.lines()
        .dropWhile(row -> !row.startsWith("| "))
        .takeWhile(row -> row.startsWith("| "))
        .filter(row -> !row.startsWith("| ---"))
        .skip(1)
        .flatMap(LincheckReport::cells)
        .toList();
  }

  private static Stream<TableCell> cells(String row) {
    String[] texts = row.split("\\|", -1);
    return Stream.iterate(1, thread -> thread < texts.length, thread -> thread + 1)
        .filter(thread -> !texts[thread].isBlank())
        .map(thread -> new TableCell(thread, texts[thread].substring(1).stripTrailing()));
  }
}
