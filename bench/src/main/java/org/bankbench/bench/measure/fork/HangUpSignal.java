package org.bankbench.bench.measure.fork;

/**
 * Keeps a fork alive when the shell that put the run in the background exits. The system then sends
 * SIGHUP to the run's stopped processes, and a fork that ended by it would be blamed on its
 * subject. A fork needs no such signal, since it ends with its parent.
 */
final class HangUpSignal {
  private HangUpSignal() {}

  /** Uses reflection, because javac's warning about {@code sun.misc} cannot be suppressed. */
  static void ignore() {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance("HUP"),
              handler.getField("SIG_IGN").get(null));
    } catch (ReflectiveOperationException e) {
      // Windows has no such signal, and under -Xrs the JVM may not change how it is handled.
    }
  }
}
