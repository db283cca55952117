package org.bankbench.rtm;

import java.lang.annotation.Native;

/** The JNI entry of {@code ledger.c}, and the constants that both sides share. */
final class LedgerCalls {
  @Native static final int MOVE = 0;
  @Native static final int ADD = 1;
  @Native static final int READ = 2;
  @Native static final int SUM = 3;

  @Native static final long TOO_LOW = NativeLedger.TOO_LOW;
  @Native static final long TOO_HIGH = NativeLedger.TOO_HIGH;
  @Native static final long BAD_ARGUMENT = -3;

  /** An aborted attempt returns this plus its unsigned 32-bit status. */
  @Native static final long ABORTED = -(1L << 40);

  /** The size of the header and of each balance's slot. */
  @Native static final int SLOT_BYTES = 128;

  private LedgerCalls() {}

  static native long attempt(
      long ledger, boolean elide, int operation, int first, int second, long amount);
}
