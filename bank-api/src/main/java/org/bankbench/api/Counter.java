package org.bankbench.api;

/** Events that an {@link Instrumented} bank counts. */
public enum Counter {
  /** Operations that finished in a hardware transaction. */
  HARDWARE_COMMITS,
  /** Operations that finished in a software transaction. */
  SOFTWARE_COMMITS,
  /**
   * Operations that finished on a fallback: under a lock, by descriptors, or as a software
   * transaction that ran alone.
   */
  FALLBACKS,
  /** Software transactions that were started again. */
  RETRIES,
  /** Hardware aborts: another thread touched the same cache line. */
  ABORTS_CONFLICT,
  /** Hardware aborts: the transaction outgrew the cache. */
  ABORTS_CAPACITY,
  /** Hardware aborts that the code asked for, mostly on meeting a fallback in progress. */
  ABORTS_EXPLICIT,
  /** Hardware aborts with another cause: an interrupt, a page fault, a forbidden instruction. */
  ABORTS_OTHER,
  /** Software aborts: a value that the transaction had read was changed. */
  ABORTS_VALIDATION,
  /** Software aborts: another transaction had locked a cell. */
  ABORTS_LOCKED
}
