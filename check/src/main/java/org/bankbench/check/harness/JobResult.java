package org.bankbench.check.harness;

import java.util.List;
import java.util.Map;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Status;

/**
 * What a child JVM tells its parent.
 *
 * @param faults the kind of call behind each of the first failures of {@code layer}, in their order
 * @param needsAnotherJob whether the layer's work goes on in a new JVM
 */
public record JobResult(LayerResult layer, List<Fault> faults, boolean needsAnotherJob) {
  public JobResult {
    faults = List.copyOf(faults);
  }

  /** Returns the result of a job that came to nothing through no known fault of its subject. */
  public static JobResult error(Job job, String why) {
    String note =
        why.replaceAll("\\p{Cc}+", " ")
            + "; this says nothing about the "
            + job.subject().kind().noun()
            + ", so check again";
    Map<String, Long> counts = Map.of(LayerResult.ERRORS, 1L);
    var layer =
        new LayerResult(job.technique().layer(), job.path(), Status.INCOMPLETE, counts, note, null);
    return new JobResult(layer, List.of(), false);
  }
}
