package org.bankbench.rtm;

import java.util.Optional;

/**
 * The RTM instructions. Every method is safe to call on any machine: without usable RTM no
 * transaction ever starts.
 *
 * <p>Any transaction may abort, every time, so there must be a fallback. Run the fallback through
 * the <em>same call sites and branches</em> as the transaction, or the transaction may never commit
 * (see the package description). {@link #begin(boolean)} makes that possible:
 *
 * {@snippet :
 * boolean inHardware = true;
 * while (Rtm.begin(inHardware) != Rtm.STARTED) {
 *   inHardware = false;
 *   takeFallbackLock();
 * }
 * abortIfAnotherThreadHoldsTheLock();
 * body();
 * if (!Rtm.end()) {
 *   releaseFallbackLock();
 * }
 * }
 *
 * <p>A virtual thread must not yield or block between {@code begin} and {@code end}: the
 * transaction belongs to the carrier. {@link ElidedLock} takes care of all of this.
 */
public final class Rtm {
  /**
   * What {@link #begin()} returns inside the transaction. Every other value, 0 too, is an abort.
   */
  public static final int STARTED = -1;

  /**
   * The code for {@link #abort(int)} that means "try again soon". It is the only code that {@link
   * RetryPolicy} retries.
   */
  public static final int BUSY = Downcalls.ABORT_LOCK_HELD;

  private static final Optional<String> PROBLEM = probe();
  private static final boolean USABLE = PROBLEM.isEmpty();

  static {
    // Link each downcall now; inside a transaction it could never be linked.
    begin(false);
    test();
    abort(0);
    end();
    beginOutermost(false);
    endOutermost(false);
  }

  private Rtm() {}

  /**
   * Says whether transactions can run here: a trial one committed when this class was loaded. The
   * environment variable {@code BANKBENCH_RTM=off} makes this false.
   */
  public static boolean isUsable() {
    return USABLE;
  }

  /** Returns why RTM is not usable, and the remedy if there is one; empty if it is usable. */
  public static Optional<String> whyUnusable() {
    return PROBLEM;
  }

  /**
   * Starts a transaction and returns {@link #STARTED}. If the transaction aborts, all that it did
   * is undone and this call returns again, with a status that {@link AbortCause} decodes. Without
   * usable RTM it returns 0, an abort with no stated cause.
   */
  public static int begin() {
    return begin(true);
  }

  /** As {@link #begin()}, but given false it returns {@link #STARTED} and starts nothing. */
  public static int begin(boolean inHardware) {
    if (!USABLE) {
      return inHardware ? 0 : STARTED;
    }
    return Downcalls.begin(inHardware ? 1 : 0);
  }

  /** Ends the innermost transaction; the outermost commits. Returns false if none was open. */
  public static boolean end() {
    return USABLE && Downcalls.end() != 0;
  }

  /**
   * As {@link #begin(boolean)}, but never nests: it first aborts any open transaction, which may be
   * one that another virtual thread left on this carrier.
   */
  public static int beginOutermost(boolean inHardware) {
    return USABLE ? Downcalls.beginOutermost(inHardware) : begin(inHardware);
  }

  /**
   * Ends what {@link #beginOutermost} began; pass the same argument. Given false it commits
   * nothing, and aborts any open transaction, since that cannot be the caller's.
   */
  public static void endOutermost(boolean inHardware) {
    if (USABLE) {
      Downcalls.endOutermost(inHardware);
    }
  }

  /** Aborts the open transaction with the low 8 bits of {@code code}; does nothing outside one. */
  public static void abort(int code) {
    if (USABLE) {
      Downcalls.abort(code);
    }
  }

  /** Says whether a transaction is open. */
  public static boolean test() {
    return USABLE && Downcalls.test() != 0;
  }

  private static Optional<String> probe() {
    if ("off".equalsIgnoreCase(System.getenv("BANKBENCH_RTM"))) {
      return Optional.of("RTM is turned off by BANKBENCH_RTM=off");
    }
    return NativeLibrary.PROBLEM.or(
        () ->
            switch (Downcalls.cpuSupport()) {
              case Downcalls.CPU_COMMITS -> Optional.empty();
              case Downcalls.CPU_ALWAYS_ABORTS ->
                  Optional.of("this processor aborts every transaction (RTM is off in microcode)");
              default ->
                  Optional.of("this processor has no RTM, or the kernel or hypervisor hides it");
            });
  }
}
