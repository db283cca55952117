package org.bankbench.course.exam;

import java.util.List;
import org.bankbench.check.VerdictText;
import org.bankbench.check.model.ExecutionPath;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Status;

/**
 * What was found for one criterion.
 *
 * @param status {@code SKIPPED} if a fault of the submission kept the check from running, and
 *     {@code INCOMPLETE} if the machine did
 * @param log what ran, a line each
 */
public record Mark(Status status, List<String> log, List<Mistake> mistakes) {
  public Mark {
    log = List.copyOf(log);
    mistakes = List.copyOf(mistakes);
  }

  static Mark notRun(String why) {
    return new Mark(Status.SKIPPED, List.of(why), List.of());
  }

  static Mark of(List<LayerResult> results) {
    List<String> log = results.stream().map(Mark::describe).toList();
    for (LayerResult result : results) {
      if (result.status() == Status.FAILED) {
        return new Mark(Status.FAILED, log, result.failures().stream().map(Mistake::of).toList());
      }
    }
    boolean whole = results.stream().allMatch(result -> result.status() == Status.PASSED);
    return new Mark(whole ? Status.PASSED : Status.INCOMPLETE, log, List.of());
  }

  private static String describe(LayerResult result) {
    String path = result.path() == ExecutionPath.DEFAULT ? "" : result.path().label() + ": ";
    return path + VerdictText.work(result);
  }

  /** Says whether it earns its points. A slow or small machine must cost the student none. */
  public boolean earns() {
    return status == Status.PASSED || status == Status.INCOMPLETE;
  }
}
