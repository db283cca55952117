package org.bankbench.bench.measure.fork;

import java.util.Map;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.TimedTurn;

/** The subject and the data of one point, for the life of a fork. */
public interface Trial {
  /**
   * Called while no worker runs. JMH has {@code workers} threads, which may be more than the point
   * uses.
   */
  default void beginTurn(int workers) {}

  /**
   * Verifies the turn that has just ended, while no worker runs, and returns what it counted.
   *
   * @throws WrongResult if the subject misbehaved
   */
  Map<Metric, Double> finishTurn();

  /** Runs and verifies a turn in which every call is timed. Only a workload with kinds can. */
  default TimedTurn timedTurn(Offer offer) throws InterruptedException {
    throw new UnsupportedOperationException();
  }

  /** Returns its work for the simulator. Only a suite that offers {@code --simulate} has any. */
  default CallStream calls() {
    throw new UnsupportedOperationException();
  }
}
