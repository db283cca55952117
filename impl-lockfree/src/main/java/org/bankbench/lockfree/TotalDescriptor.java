package org.bankbench.lockfree;

import org.bankbench.support.PaddedReferences;

/** A total, which marks every account. */
final class TotalDescriptor extends Descriptor {
  /**
   * Negative if it overflowed. Published by {@code complete}. Helpers race to write it, all with
   * the same value.
   */
  long sum;

  TotalDescriptor(PaddedReferences<AccountState> states) {
    super(states);
  }

  @Override
  void finish() {
    markAll();
    for (int i = states.length() - 1; i >= 0; i--) {
      unmark(i, 0);
    }
  }

  private void markAll() {
    long running = 0;
    for (int i = 0; i < states.length(); i++) {
      AccountState mark = mark(i);
      if (mark == null) {
        return;
      }
      running = running < 0 ? running : running + mark.balance;
    }
    sum = running;
    complete = true;
  }
}
