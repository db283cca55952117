package org.bankbench.check.model;

import java.util.List;

/** Everything found about one bank or lock, with the seed that finds it again. */
public record BankVerdict(String bank, long seed, List<LayerResult> layers, Scope scope) {
  public BankVerdict {
    layers = List.copyOf(layers);
  }

  /** Makes a verdict that rests on no file of the user's. */
  public BankVerdict(String bank, long seed, List<LayerResult> layers) {
    this(bank, seed, layers, Scope.NONE);
  }

  /**
   * Returns {@link Status#FAILED} if any layer failed, {@link Status#PASSED} if every layer passed
   * on every path, {@link Status#SKIPPED} if nothing ran, and otherwise {@link Status#INCOMPLETE}.
   */
  public Status status() {
    return combined(layers);
  }

  /** Returns the status of one layer over all its paths; skipped if it was not in the plan. */
  public Status status(Layer layer) {
    return combined(layers.stream().filter(result -> result.layer() == layer).toList());
  }

  /** Returns the counterexamples, in the order of the layers. */
  public List<Failure> failures() {
    return layers.stream().flatMap(result -> result.failures().stream()).toList();
  }

  private static Status combined(List<LayerResult> results) {
    List<Status> seen = results.stream().map(LayerResult::status).distinct().toList();
    if (seen.contains(Status.FAILED)) {
      return Status.FAILED;
    }
    return switch (seen.size()) {
      case 0 -> Status.SKIPPED;
      case 1 -> seen.getFirst();
      default -> Status.INCOMPLETE;
    };
  }
}
