package org.bankbench.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Scope;
import org.bankbench.check.model.Status;

/** Results as plain text, the same in every locale. */
public final class VerdictText {
  private static final int MOST_FILES = 30;

  private VerdictText() {}

  /** Returns one line, without its end: the layer, its status and how much ran. */
  public static String line(LayerResult result) {
    return "%-26s  %-10s  %s"
        .formatted(
            result.label(),
            result.status() == Status.FAILED
                ? "FAILED"
                : result.isError() ? "error" : result.status().label(),
            work(result))
        .stripTrailing();
  }

  /** Returns how much ran, and how. */
  public static String work(LayerResult result) {
    String counts =
        result.counts().entrySet().stream()
            .filter(it -> !it.getKey().equals(LayerResult.ERRORS))
            .map(
                it ->
                    String.format(
                        Locale.ROOT, "%,d %s", it.getValue(), it.getKey().replace('_', ' ')))
            .collect(Collectors.joining(", "));
    return Stream.of(counts, result.note())
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("; "));
  }

  /** Returns whole lines that tell what was broken, how to see it and how to mend it. */
  public static String explain(Failure failure) {
    String text =
        "Rule:   %s (%s)\nSeen:   %s\n"
                .formatted(failure.rule().statement(), failure.rule().label(), failure.problem())
            + section("Calls:", String.join("\n", failure.calls()))
            + section("Details:", failure.details())
            + "Mend:   "
            + failure.rule().advice()
            + "\n";
    return printable(text);
  }

  /** Returns whole lines that name the files and methods that were and were not judged. */
  public static String scope(Scope scope) {
    StringBuilder text = new StringBuilder(names("Judged:", scope.judged(), ""));
    Map<String, List<String>> byReason = new TreeMap<>();
    scope
        .passedOver()
        .forEach((file, why) -> byReason.computeIfAbsent(why, _ -> new ArrayList<>()).add(file));
    byReason.forEach((why, files) -> text.append(names("Passed over:", files, " (" + why + ")")));
    if (scope.suppliedInterface()) {
      text.append(names("Supplied:", List.of("the interface Bank"), " (the sources have none)"));
    }
    text.append(
        names("Not checked:", scope.uncheckedMethods(), " (no layer calls further methods)"));
    return printable(text.toString());
  }

  private static String names(String title, List<String> names, String remark) {
    String shown = names.stream().limit(MOST_FILES).collect(Collectors.joining(", "));
    String more = names.size() > MOST_FILES ? " and " + (names.size() - MOST_FILES) + " more" : "";
    return names.isEmpty() ? "" : "%-12s %s%s%s\n".formatted(title, shown, more, remark);
  }

  /** The user's file names, and their bank's output, must not steer the reader's terminal. */
  private static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
  }

  private static String section(String title, String body) {
    return body.isBlank() ? "" : title + "\n" + body.indent(2);
  }
}
