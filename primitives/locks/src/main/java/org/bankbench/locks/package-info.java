/**
 * Spin, queue and NUMA-aware locks for platform and virtual threads. Start at {@link
 * org.bankbench.locks.LockKind}.
 *
 * <p>Conventions that hold for every algorithm here, and are not repeated as departures:
 *
 * <ul>
 *   <li>Where a paper spins, the lock waits as its {@link org.bankbench.locks.WaitPolicy} says.
 *   <li>The papers pass a queue node to acquire and release, and recycle it. {@code Lock} has no
 *       such parameter, so an acquisition allocates its node and leaves it in a field of the lock
 *       that only the holder touches. Nothing is kept for each thread, and since no node is used
 *       twice, no compare-and-set can mistake an old node for a new one.
 *   <li>Locks, queues and nodes are padded, so that no two of them share a cache line.
 *   <li>What only contention needs, such as a queue for each NUMA node, is made at the first
 *       contention, and only then do threads ask where they run.
 *   <li>A plain field is written before the hand-over that publishes it, and read after it.
 * </ul>
 */
@NullMarked
package org.bankbench.locks;

import org.jspecify.annotations.NullMarked;
