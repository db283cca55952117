package org.bankbench.bench.plan;

import java.io.Serializable;

/** The relative weights of a bank's operations. */
public record Mix(int reads, int deposits, int withdrawals, int transfers, int totals)
    implements Serializable {
  public int sum() {
    return reads + deposits + withdrawals + transfers + totals;
  }
}
