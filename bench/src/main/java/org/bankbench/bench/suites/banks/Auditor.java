package org.bankbench.bench.suites.banks;

import org.bankbench.bench.measure.fork.WaitTimer;
import org.bankbench.bench.measure.fork.WrongResult;

/** One thread that takes the total of all balances without rest, and verifies each. */
final class Auditor extends CountingWorker {
  /** How long an auditor is timed on the idle bank. */
  private static final long ALONE_NANOS = 2_000_000;

  private static final int LEAST_AUDITS_ALONE = 3;

  final WaitTimer waits;

  private final AuditedBank audited;

  Auditor(AuditedBank audited, WaitTimer waits) {
    this.audited = audited;
    this.waits = waits;
  }

  void audit() {
    try {
      var _ = audited.verifiedTotal();
    } catch (RuntimeException | Error e) {
      throw WrongResult.from(e);
    }
    countCall();
    waits.afterCall();
  }

  /** Returns the audits a second of one auditor, which has the bank to itself. */
  static double speedAlone(AuditedBank audited) {
    Auditor alone = new Auditor(audited, new WaitTimer(new WaitTimer.Tick()));
    long start = System.nanoTime();
    long elapsed;
    do {
      // More each time, so that reading the clock costs little beside a short audit.
      for (long audits = Math.max(1, alone.finished()); audits > 0; audits--) {
        alone.audit();
      }
      elapsed = System.nanoTime() - start;
    } while (elapsed < ALONE_NANOS || alone.finished() < LEAST_AUDITS_ALONE);
    return 1e9 * alone.finished() / elapsed;
  }
}
