package org.bankbench.toolkit.userbank.sources;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Which of the user's files make up the solution.
 *
 * @param judged empty if there is no source, or if the choice is ambiguous
 * @param passedOver every other source, with the reason
 * @param ambiguity why the solution cannot be told, and how to mend that; otherwise empty
 */
public record Selection(
    List<String> judged, SortedMap<String, String> passedOver, String ambiguity) {
  public Selection {
    judged = List.copyOf(judged);
    passedOver = Collections.unmodifiableSortedMap(new TreeMap<>(passedOver));
  }

  /** Says in one sentence what the bank or lock of this name is built from. */
  public String describe(String name) {
    StringBuilder text = new StringBuilder(name + " is built from " + String.join(", ", judged));
    passedOver.forEach((file, why) -> text.append("; " + file + " is passed over (" + why + ")"));
    return text + ".";
  }

  public static Selection of(List<String> judged) {
    return new Selection(judged, new TreeMap<>(), "");
  }
}
