package org.bankbench.simulator.runtime;

/** What an access asks of the processor. */
public enum Mode {
  READ(false, false),
  /** Volatile, acquiring or opaque: the kind with which a thread polls. */
  ORDERED_READ(false, false),
  /** Plain, opaque or releasing. It goes to the store buffer. */
  WRITE(true, false),
  /** An atomic instruction or a volatile write. It waits for the store buffer. */
  ATOMIC(true, true);

  final boolean writes;
  final boolean fences;

  Mode(boolean writes, boolean fences) {
    this.writes = writes;
    this.fences = fences;
  }
}
