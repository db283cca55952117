package org.bankbench.check.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one layer found on one path.
 *
 * @param counts how much really ran, such as {@code calls} or {@code hardware_commits}
 * @param note how it ran, or why it did not; may be empty
 * @param failure present exactly if the status is {@link Status#FAILED}
 * @param furtherFailures the other distinct faults; only the contract layer looks past the first
 */
public record LayerResult(
    Layer layer,
    ExecutionPath path,
    Status status,
    Map<String, Long> counts,
    String note,
    @Nullable Failure failure,
    List<Failure> furtherFailures) {
  /** The count that marks an {@linkplain #isError error}. */
  public static final String ERRORS = "errors";

  public LayerResult {
    if ((status == Status.FAILED) != (failure != null)
        || (failure == null && !furtherFailures.isEmpty())) {
      throw new IllegalArgumentException("only a failed layer has a failure, and it always does");
    }
    counts = Collections.unmodifiableMap(new LinkedHashMap<>(counts));
    furtherFailures = List.copyOf(furtherFailures);
  }

  /** Makes a result with at most one failure. */
  public LayerResult(
      Layer layer,
      ExecutionPath path,
      Status status,
      Map<String, Long> counts,
      String note,
      @Nullable Failure failure) {
    this(layer, path, status, counts, note, failure, List.of());
  }

  /** Returns the layer's name, with the path if there is a choice of them. */
  public String label() {
    return layer.label() + (path == ExecutionPath.DEFAULT ? "" : " (" + path.label() + ")");
  }

  /**
   * Says whether the checker itself failed or was killed. The layer is then incomplete, says
   * nothing about the bank, and should be run again.
   */
  public boolean isError() {
    return counts.containsKey(ERRORS);
  }

  /** Returns every counterexample, in the order that they were found. */
  public List<Failure> failures() {
    return Stream.concat(Stream.ofNullable(failure), furtherFailures.stream()).toList();
  }
}
