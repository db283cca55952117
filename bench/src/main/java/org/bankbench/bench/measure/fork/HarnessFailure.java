package org.bankbench.bench.measure.fork;

/** Measuring failed through no fault of the subject. The message names the cause and what to do. */
public final class HarnessFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public HarnessFailure(String message) {
    super(message);
  }
}
