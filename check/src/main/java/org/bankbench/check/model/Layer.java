package org.bankbench.check.model;

/**
 * The checks, in the order that they run. Those that choose the interleavings themselves come
 * first, because their counterexamples are short and repeat exactly.
 */
public enum Layer {
  /** One call at a time: results, boundaries, refusals, and what a refusal leaves behind. */
  CONTRACT("contract"),
  /**
   * What a stopped thread holds up. For a bank it runs only with a {@link Requirement}, or a
   * lock-free claim.
   */
  PROGRESS("progress"),
  /** Lincheck against the sequential bank. */
  LINEARIZABILITY("linearizability"),
  /** Seeded interleavings on emulated RTM. It runs only for a bank or lock that uses RTM. */
  HARDWARE("hardware"),
  /** Invariants under load, on platform and virtual threads. */
  STRESS("stress"),
  /** jcstress: what the compiler and the processor reorder. */
  MEMORY_MODEL("memory-model");

  private final String label;

  Layer(String label) {
    this.label = label;
  }

  /** Returns the name used on the command line and in output. */
  public String label() {
    return label;
  }
}
