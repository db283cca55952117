package org.bankbench.stress.locks;

import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.Lock;
import org.bankbench.locks.LockKind;
import org.bankbench.locks.Topology;
import org.bankbench.locks.WaitPolicy;

/** Gives each sample its own wait policy and topology, so that one fork covers them all. */
final class AnySetting {
  private static final List<WaitPolicy> POLICIES = List.of(WaitPolicy.values());

  /** The actors share a node in some of these, and not in others. */
  private static final List<Topology> TOPOLOGIES =
      List.of(
          Topology.simulated(1),
          Topology.simulated(1, 2),
          Topology.simulated(3),
          Topology.simulated(2, 2));

  private AnySetting() {}

  static Lock lock(LockKind kind) {
    return kind.create(anyOf(POLICIES), anyOf(TOPOLOGIES));
  }

  private static <T> T anyOf(List<T> choices) {
    return choices.get(ThreadLocalRandom.current().nextInt(choices.size()));
  }
}
