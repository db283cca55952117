package org.bankbench.tm;

import org.bankbench.rtm.AbortCause;
import org.bankbench.support.CapacityHistory;
import org.bankbench.support.Padded;

/**
 * How one body has fared in hardware, and so whether to skip the hardware or to rehearse it (see
 * {@link HybridNorecEngine}).
 *
 * <p>A rehearsal stops all other writers. It is due after some failures in a row, and that number
 * doubles as rehearsals add up. Code that is not yet linked fails every time, so it is soon
 * rehearsed. Code that is too large gains nothing from that, so its rehearsals grow rare. But the
 * JVM can replace compiled code at any time, so they never end, and hardware commits earn them
 * back.
 *
 * <p>Threads race here on purpose: a lost count only moves a decision. Once the hardware has earned
 * all rehearsals back, nobody writes here while it succeeds.
 */
final class HardwareHistory extends Padded {
  private static final int REHEARSALS_PER_DOUBLING = 32;

  /** From so many on, rehearsals grow no rarer: one in 8,192 failures. */
  private static final int MAX_COUNTED = 12 * REHEARSALS_PER_DOUBLING;

  /** A prime, so that bodies which a thread runs in turn all get their share. */
  static final int COMMITS_PER_REFILL = 1021;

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

  /** Forgets one rehearsal. A thread calls this once in {@link #COMMITS_PER_REFILL} commits. */
  void refill() {
    int counted = rehearsals;
    if (counted > 0) {
      rehearsals = counted - 1;
    }
  }

  /** Records that a transaction has given up on the hardware, and says whether to rehearse it. */
  boolean recordFailure(int status) {
    if (AbortCause.of(status) == AbortCause.CAPACITY) {
      capacity.recordOverflow();
    }
    if (!AbortCause.rehearsalMayHelp(status)
        || ++failures < 2 << (rehearsals / REHEARSALS_PER_DOUBLING)) {
      return false;
    }
    failures = 0;
    rehearsals = Math.min(rehearsals + 1, MAX_COUNTED);
    return true;
  }
}
