package org.bankbench.check;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.check.model.ExecutionPath;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Status;

/** Results as plain text, the same in every locale. */
public final class VerdictText {
  private VerdictText() {}

  /** Returns one line, without its end: the layer, its status and how much ran. */
  public static String line(LayerResult result) {
    String path = result.path() == ExecutionPath.DEFAULT ? "" : " (" + result.path().label() + ")";
    return "%-26s  %-10s  %s"
        .formatted(
            result.layer().label() + path,
            result.status() == Status.FAILED ? "FAILED" : result.status().label(),
            work(result))
        .stripTrailing();
  }

  /** Returns how much ran, and how. */
  public static String work(LayerResult result) {
    String counts =
        result.counts().entrySet().stream()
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
    // The bank's own output and messages must not steer the reader's terminal.
    return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
  }

  private static String section(String title, String body) {
    return body.isBlank() ? "" : title + "\n" + body.indent(2);
  }
}
