package org.bankbench.bench.suites.locks;

import org.bankbench.locks.Topology;
import org.bankbench.simulator.model.Unobserved;
import org.bankbench.support.Padded;
import org.bankbench.toolkit.userlock.LockAdapter;
import org.jspecify.annotations.Nullable;

/** A lock under test, with the counts that show how it behaved. */
final class CountingLock extends Padded {
  final LockAdapter adapter;

  /** Where threads are, if this round follows hand-overs. */
  private final @Nullable Topology topology;

  // Plain, and written only under the lock: if it fails to exclude, updates get lost.
  long entries;
  long handOvers;
  long crossings;
  private int lastThread = -1;
  private int lastNode;

  CountingLock(LockAdapter adapter, @Nullable Topology topology) {
    this.adapter = adapter;
    this.topology = topology;
  }

  /** Called by a thread that has just taken the lock. */
  @Unobserved
  void followHandOver(int thread) {
    if (topology != null && thread != lastThread) {
      int node = topology.currentNode();
      if (lastThread >= 0) {
        handOvers++;
        crossings += node == lastNode ? 0 : 1;
      }
      lastThread = thread;
      lastNode = node;
    }
  }
}
