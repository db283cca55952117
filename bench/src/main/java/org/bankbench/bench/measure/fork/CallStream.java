package org.bankbench.bench.measure.fork;

import java.util.Map;
import org.bankbench.bench.results.Metric;

/** A trial's work as single calls, for the simulator, which has threads and a clock of its own. */
public interface CallStream {
  /** Called on the worker's own thread; returns what it then does over and over. */
  Runnable callOf(int worker);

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
