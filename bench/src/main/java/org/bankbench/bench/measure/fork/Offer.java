package org.bankbench.bench.measure.fork;

/**
 * The order for a turn in which every call is timed.
 *
 * @param perSecond for all workers together; or {@code TimedTurn.FULL_SPEED}
 * @param seed of the times at which calls are due
 * @param floor whether the calls are only waited for, and not made
 */
public record Offer(double perSecond, long nanos, long seed, boolean floor) {}
