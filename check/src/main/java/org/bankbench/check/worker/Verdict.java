package org.bankbench.check.worker;

import java.util.List;
import org.bankbench.check.harness.Subject;
import org.bankbench.check.model.Failure;
import org.bankbench.check.model.LayerResult;
import org.bankbench.check.model.Scope;
import org.bankbench.check.model.Status;

/** Everything found about one bank or lock. */
public record Verdict(Subject subject, List<LayerResult> layers, Scope scope) {
  public Verdict {
    layers = List.copyOf(layers);
  }

  public String name() {
    return subject.name();
  }

  public Status status() {
    return Status.of(layers);
  }

  /** Says whether the checker itself failed in some layer. */
  public boolean hasError() {
    return layers.stream().anyMatch(LayerResult::isError);
  }

  /** Returns the counterexamples, in the order of the layers. */
  public List<Failure> failures() {
    return layers.stream().flatMap(result -> result.failures().stream()).toList();
  }
}
