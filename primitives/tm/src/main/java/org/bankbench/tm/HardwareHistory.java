package org.bankbench.tm;

import org.bankbench.rtm.AbortCause;
import org.bankbench.support.CapacityHistory;
import org.bankbench.support.Padded;

/**
 * How one body has fared in hardware, and so whether to skip the hardware or to rehearse it (see
 * {@link HybridNorecEngine}).
 *
 * <p>A rehearsal stops all other writers. It is due after some failures in a row, and that number
 * doubles as rehearsals add up, until they end altogether. Code that is not yet linked fails every
 * time, so it is soon rehearsed. Code that is too large gains nothing from that, so its rehearsals
 * die out.
 *
 * <p>Threads race here on purpose: a lost count only moves a decision. While the hardware succeeds,
 * nobody writes here.
 */
final class HardwareHistory extends Padded {
  private static final int REHEARSALS_PER_DOUBLING = 32;
  static final int MAX_REHEARSALS = 12 * REHEARSALS_PER_DOUBLING;

  final Class<?> body;

  private final CapacityHistory capacity = new CapacityHistory();

  /** Transactions that failed or were skipped since the last success or rehearsal. */
  private int failures;

  private int rehearsals;

  HardwareHistory(Class<?> body) {
    this.body = body;
  }

  /** Says whether this transaction should go straight to software. */
  boolean shouldSkip() {
    if (!capacity.shouldSkip()) {
      return false;
    }
    failures++;
    return true;
  }

  void recordCommit() {
    capacity.recordCommit();
    if (failures != 0) {
      failures = 0;
    }
  }

  /** Records that a transaction has given up on the hardware, and says whether to rehearse it. */
  boolean recordFailure(int status) {
    if (AbortCause.of(status) == AbortCause.CAPACITY) {
      capacity.recordOverflow();
    }
    if (!AbortCause.rehearsalMayHelp(status)
        || rehearsals >= MAX_REHEARSALS
        || ++failures < 2 << (rehearsals / REHEARSALS_PER_DOUBLING)) {
      return false;
    }
    failures = 0;
    rehearsals++;
    return true;
  }
}
