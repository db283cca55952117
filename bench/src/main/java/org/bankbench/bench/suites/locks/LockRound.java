package org.bankbench.bench.suites.locks;

import java.util.Map;
import java.util.function.Supplier;
import org.bankbench.bench.measure.fork.CallStream;
import org.bankbench.bench.results.Metric;

/** What the threads of a lock workload do in a round. */
interface LockRound {
  /** Runs and verifies one round with fresh locks, as {@link RoundTrial#runRound()} does. */
  Map<Metric, Double> runRound(Supplier<CountingLock> locks) throws InterruptedException;

  /** Returns the same work with fresh locks and no end, for the simulator. */
  CallStream calls(Supplier<CountingLock> locks);

  /** Returns where the part of one thread begins when {@code total} items are split evenly. */
  static int shareStart(int total, int index, int threads) {
    return (int) ((long) total * index / threads);
  }
}
