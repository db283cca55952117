package org.bankbench.check.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one layer found on one path.
 *
 * @param counts how much really ran, such as {@code calls} or {@code hardware_commits}
 * @param note how it ran, or why it did not; may be empty
 * @param failure present exactly if the status is {@link Status#FAILED}
 */
public record LayerResult(
    Layer layer,
    ExecutionPath path,
    Status status,
    Map<String, Long> counts,
    String note,
    @Nullable Failure failure) {
  public LayerResult {
    if ((status == Status.FAILED) != (failure != null)) {
      throw new IllegalArgumentException("only a failed layer has a failure, and it always does");
    }
    counts = Collections.unmodifiableMap(new LinkedHashMap<>(counts));
  }
}
