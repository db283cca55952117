package org.bankbench.tm;

import org.bankbench.rtm.RetryPolicy;

/** The engines under test. Without RTM the hybrids are kept, and every hardware attempt aborts. */
enum EngineKind {
  TL2,
  TWO_PHASE_LOCKING,
  NOREC,
  HYBRID_NOREC,
  RH_NOREC;

  TransactionalMemory create() {
    return new TransactionalMemory(newEngine());
  }

  Engine<?> newEngine() {
    return switch (this) {
      case TL2 -> new Tl2Engine();
      case TWO_PHASE_LOCKING -> new TwoPhaseLockingEngine();
      case NOREC -> new NorecEngine();
      case HYBRID_NOREC -> new HybridNorecEngine(RetryPolicy.DEFAULT);
      case RH_NOREC -> new RhNorecEngine(RetryPolicy.DEFAULT);
    };
  }
}
