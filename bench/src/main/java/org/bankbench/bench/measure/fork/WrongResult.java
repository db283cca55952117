package org.bankbench.bench.measure.fork;

/** The subject misbehaved. It carries text only: the parent cannot load the user's classes. */
public final class WrongResult extends RuntimeException {
  private static final long serialVersionUID = 1;

  public WrongResult(String message) {
    super(message);
  }

  /**
   * Blames the subject for what was thrown, unless that is already a verdict on the subject or the
   * harness.
   */
  public static RuntimeException from(Throwable thrown) {
    if (thrown instanceof WrongResult || thrown instanceof HarnessFailure) {
      return (RuntimeException) thrown;
    }
    StackTraceElement[] stack = thrown.getStackTrace();
    return new WrongResult("threw " + thrown + (stack.length == 0 ? "" : " at " + stack[0]));
  }
}
