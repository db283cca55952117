package org.bankbench.check.hardware;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the calls of one schedule gave. This class is not rewritten, so the simulated program and
 * the check share it, and no abort takes back what it was told.
 */
public final class Outcomes {
  private final List<List<String>> byThread;
  private String impossibleView = "";

  /** There is room for one more thread, which looks at the subject when the others have ended. */
  Outcomes(int threads) {
    byThread = Stream.<List<String>>generate(ArrayList::new).limit(threads + 1L).toList();
  }

  public static String returning(long... results) {
    return results.length == 0
        ? "returns"
        : "returns " + (results.length == 1 ? results[0] : Arrays.toString(results));
  }

  public void add(int thread, String outcome) {
    byThread.get(thread).add(outcome);
  }

  /** Notes that the user's code was shown a state that never was, even if it then aborted. */
  public void sawImpossible(int thread, String what) {
    if (impossibleView.isEmpty()) {
      impossibleView = "in thread " + (thread + 1) + ", " + what;
    }
  }

  String impossibleView() {
    return impossibleView;
  }

  List<String> of(int thread) {
    return byThread.get(thread);
  }
}
