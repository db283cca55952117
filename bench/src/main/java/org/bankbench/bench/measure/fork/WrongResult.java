package org.bankbench.bench.measure.fork;

/** The subject misbehaved. It carries text only: the parent cannot load the user's classes. */
public final class WrongResult extends RuntimeException {
  private static final long serialVersionUID = 1;

  WrongResult(String message) {
    super(message);
  }

  static WrongResult from(Throwable thrown) {
    if (thrown instanceof WrongResult wrong) {
      return wrong;
    }
    StackTraceElement[] stack = thrown.getStackTrace();
    return new WrongResult("threw " + thrown + (stack.length == 0 ? "" : " at " + stack[0]));
  }
}
