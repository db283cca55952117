package org.bankbench.tm;

/**
 * Rolls one scratch transaction back before any real one has to. The JVM links a call when it first
 * runs, and that allocates. So if the first roll-back in a process were due to a full heap, it
 * would fail and leave its locks held.
 */
final class CallSiteLinker {
  static {
    var engine = new Tl2Engine();
    Tl2Transaction tx = engine.newTransaction();
    tx.bind(engine);
    tx.exhaustRetryBudget();
    engine.begin(tx);
    tx.set(new LongCell(engine, 0), 1);
    TransactionRunner.abandon(engine, tx);
  }

  private CallSiteLinker() {}

  /** Initialises this class, which does the work. */
  static void ensureLinked() {}
}
