package org.bankbench.toolkit.userbank.bank;

import java.util.List;
import org.bankbench.api.Bank;
import org.bankbench.api.Ledger;

/**
 * A bank that has {@link Ledger#consolidate} but not the rest of {@link Ledger}, as the solutions
 * of ITMO's course do. Users never name it: it is added to the compiled class, so that the checker
 * can call the method.
 */
public interface Consolidator extends Bank {
  /** Does what {@link Ledger#consolidate} does, with the same refusals. */
  void consolidate(List<Integer> fromIndices, int toIndex);
}
