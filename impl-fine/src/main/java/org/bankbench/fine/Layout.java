package org.bankbench.fine;

/** How accounts lie in memory. It is all that a packed bank and its padded twin differ in. */
enum Layout {
  /** See {@link PaddedBalance}. */
  PADDED,
  /** See {@link PackedBalances}. */
  PACKED
}
