package org.bankbench.locks;

import java.util.List;

/** Made-up machines on which a thread runs wherever it says it does. */
final class Placement {
  private static final ThreadLocal<Integer> LEAF = ThreadLocal.withInitial(() -> 0);

  static final Topology TWO_NODES =
      new Topology(List.of(new int[] {0, 0}), new int[] {0, 1}, LEAF::get, true);

  /** Leaves 0 and 1 are the clusters of node 0; leaves 2 and 3 those of node 1. */
  static final Topology TWO_NODES_OF_TWO_CLUSTERS =
      new Topology(
          List.of(new int[] {0, 0}, new int[] {0, 0, 1, 1}),
          new int[] {0, 0, 1, 1},
          LEAF::get,
          true);

  private Placement() {}

  static void moveTo(int leaf) {
    LEAF.set(leaf);
  }
}
