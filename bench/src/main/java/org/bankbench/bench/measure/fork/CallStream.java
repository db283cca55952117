package org.bankbench.bench.measure.fork;

import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import org.bankbench.bench.results.Metric;

/**
 * A trial's work as single calls, for the simulator and for timed turns, which have threads of
 * their own.
 */
public interface CallStream {
  /** Called on the worker's own thread; returns what it then does over and over. */
  Runnable callOf(int worker);

  /**
   * One worker's calls under a load.
   *
   * @param call makes the next, and returns which of {@code Workload.kinds()} it was
   * @param gap gives the time from one call being due to the next, as a share of the mean
   */
  record Caller(IntSupplier call, DoubleSupplier gap) {}

  /** As {@link #callOf}, for a worker that is no auditor. Only a workload with kinds has any. */
  default Caller callerOf(int worker, long seed) {
    throw new UnsupportedOperationException();
  }

  /**
   * Verifies all the calls, while no worker runs, and returns what it counted of them.
   *
   * @throws WrongResult if the subject misbehaved
   */
  Map<Metric, Double> finish();

  /** Says whether the workers compete for their calls, so that their shares show fairness. */
  default boolean isRace() {
    return false;
  }

  /** Says whether the subject can use only its fallback, for lack of RTM. */
  default boolean isFallbackOnly() {
    return false;
  }
}
