package org.bankbench.bench.plan;

/**
 * A workload's place in a series that a report draws in one chart, such as batches of 2, 8 and 32
 * legs.
 *
 * @param rest identifies the series: it is equal for workloads that differ only along the axis
 */
public record Sweep(Axis axis, double value, Object rest) {
  /** What varies along the series. */
  public enum Axis {
    /** The accounts that one operation changes. */
    LEGS,
    /** See {@link Workload#lockedShare()}. */
    LOCKED_SHARE
  }
}
