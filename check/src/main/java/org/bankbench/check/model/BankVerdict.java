package org.bankbench.check.model;

import java.util.List;

/** Everything found about one bank, with the seed that finds it again. */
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
    return Status.of(layers);
  }

  /** Returns the status of one layer over all its paths; skipped if it was not in the plan. */
  public Status status(Layer layer) {
    return Status.of(layers.stream().filter(result -> result.layer() == layer).toList());
  }

  /** Returns the counterexamples, in the order of the layers. */
  public List<Failure> failures() {
    return layers.stream().flatMap(result -> result.failures().stream()).toList();
  }
}
