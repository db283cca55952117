package org.bankbench.imports.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.Names;

/** What the user should know of how a file was read, including the rows that were left out. */
public final class Notes {
  private static final int MOST_EXAMPLES = 3;

  /** {@code place} is a line's number, or else names a result. */
  private record Omission(String place, String reason) {
    boolean isLine() {
      return Character.isDigit(place.charAt(0));
    }
  }

  private final Set<String> notes = new LinkedHashSet<>();
  private final List<Omission> examples = new ArrayList<>();
  private int omitted;

  public void add(String note) {
    notes.add(note);
  }

  public void addAll(Notes other) {
    notes.addAll(other.notes);
    examples.addAll(other.examples);
    omitted += other.omitted;
  }

  public void leaveOut(long line, String reason) {
    leaveOut(String.valueOf(line), reason);
  }

  public void leaveOut(String place, String reason) {
    if (omitted++ < MOST_EXAMPLES) {
      examples.add(new Omission(place, reason));
    }
  }

  public List<String> toList() {
    List<String> all = new ArrayList<>(notes);
    if (omitted > 0) {
      all.add(
          "%s left out. %s%s."
              .formatted(
                  omitted + (omitted == 1 ? " unusable row was" : " unusable rows were"),
                  omitted > MOST_EXAMPLES ? "The first: " : "",
                  examples.stream()
                      .limit(MOST_EXAMPLES)
                      .map(one -> (one.isLine() ? "Line " : "") + one.place() + ": " + one.reason())
                      .collect(Collectors.joining(". "))));
    }
    return all;
  }

  /** Returns the refusal of a file in which no row could be used. */
  public BadInputException nothingUsable(String source) {
    if (examples.isEmpty()) {
      return new BadInputException(
          source + " has no rows of results; run the benchmark to its end");
    }
    Omission first = examples.getFirst();
    return new BadInputException(
        "%s:%s%s: %s; no row of the file can be used"
            .formatted(source, first.isLine() ? "" : " ", first.place(), first.reason()));
  }

  /** Quotes a few of the user's names. */
  public static String quoted(Collection<String> names) {
    int most = 6;
    return names.stream()
        .limit(most)
        .map(Names::quote)
        .collect(Collectors.joining(", ", "", names.size() > most ? ", ..." : ""));
  }
}
