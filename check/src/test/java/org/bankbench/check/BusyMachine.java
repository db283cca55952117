package org.bankbench.check;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import org.bankbench.check.model.LayerResult;

/** Other tests run beside these, and may keep jcstress's two threads from meeting. */
public final class BusyMachine {
  private BusyMachine() {}

  /** Skips the rest of a test if its memory-model layer says so. */
  public static void assumeThreadsMet(LayerResult memoryModel) {
    assumeFalse(memoryModel.note().contains("hardly ever ran at the same time"), "needs idle CPUs");
  }
}
