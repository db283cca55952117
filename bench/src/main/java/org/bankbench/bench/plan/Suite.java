package org.bankbench.bench.plan;

/** What kind of subject an experiment compares. */
public enum Suite implements Labelled {
  BANKS,
  LOCKS,
  BROADCAST
}
