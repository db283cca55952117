package org.bankbench.bench.simulate.fork;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.bankbench.bench.measure.fork.TrialFactory;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.results.SimulatedPoint;
import org.bankbench.simulator.model.SimulatedMachine;
import org.bankbench.simulator.model.Stall;

/**
 * All that is to be simulated of one subject.
 *
 * @param tasks those of one machine are adjacent
 */
public record Job(long seed, List<Measured> measured, List<Task> tasks) implements Serializable {
  /**
   * One simulation.
   *
   * @param machine before the variant has changed it
   * @param steps and the three that follow, as in an {@code Experiment}
   * @param loadCalls the fewest at each of the point's loads; 0 if it is offered none
   */
  public record Task(
      SimulatedMachine machine,
      SimulatedPoint.Variant variant,
      Point point,
      TrialFactory trial,
      long steps,
      long calls,
      long warmUpCalls,
      long longestCallSteps,
      long stallNanos,
      long loadCalls)
      implements Serializable {
    public SimulatedPoint failed(PointStatus status, String note) {
      return result(status, note, 0, Map.of(), List.of());
    }

    SimulatedPoint result(
        PointStatus status,
        String note,
        double accessNanos,
        Map<Metric, Double> sample,
        List<Stall> stalls) {
      return new SimulatedPoint(
          machine.name(),
          point.scenario(),
          point.subject().name(),
          point.threads(),
          variant,
          status,
          note,
          accessNanos,
          sample,
          stalls,
          List.of());
    }
  }

  /** A scenario on one thread of this machine, and how long a call really took there. */
  public record Measured(Task alone, double nanosPerCall) implements Serializable {}
}
