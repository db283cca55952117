package org.bankbench.api;

import java.util.Map;

/** A bank that counts how its operations ended. */
public interface Instrumented {
  /**
   * Returns the counts since the bank was made, exact when no operation is running. A counter that
   * the bank does not keep is absent.
   */
  Map<Counter, Long> counters();
}
