package org.bankbench.bench.suites.banks;

import org.bankbench.bench.plan.Labelled;

/** The bank workloads that have names. */
public enum NamedWorkload implements Labelled {
  TRANSFER(new Mix(0, 0, 0, 1, 0), "transfers between uniformly chosen accounts"),
  MIXED(new Mix(4, 1, 1, 2, 0), "50% reads, 25% deposits and withdrawals, 25% transfers"),
  READ_HEAVY(new Mix(95, 0, 0, 5, 0), "95% reads, 5% transfers"),
  HOT(new Mix(0, 0, 0, 1, 0), "transfers between Zipf-skewed accounts (exponent 1.2)"),
  AUDIT(new Mix(0, 0, 0, 99, 1), "99% transfers, 1% totals"),
  DISJOINT(new Mix(0, 0, 0, 1, 0), "transfers, each thread within its own accounts"),
  SMALLBANK(
      new Mix(0, 0, 0, 1, 0), "SmallBank's six transactions over savings and checking accounts"),
  BATCH(new Mix(0, 0, 0, 1, 0), "balanced entries, each over --legs accounts");

  private static final double HOT_SKEW = 1.2;

  @SuppressWarnings("ImmutableEnumChecker") // A record of ints.
  private final Mix mix;

  private final String description;

  NamedWorkload(Mix mix, String description) {
    this.mix = mix;
    this.description = description;
  }

  public String description() {
    return description;
  }

  Mix mix() {
    return mix;
  }

  Spread spread() {
    return this == HOT ? new Spread.Zipf(HOT_SKEW) : Spread.Zipf.UNIFORM;
  }

  /** Says whether it has operations of its own, which no mix describes. */
  boolean isComposed() {
    return this == SMALLBANK || this == BATCH;
  }
}
