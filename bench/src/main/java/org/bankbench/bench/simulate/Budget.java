package org.bankbench.bench.simulate;

import org.bankbench.bench.plan.CallCost;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.SimulatedPoint.Variant;
import org.bankbench.simulator.model.Experiment;

/** How many steps a simulation gets, and so how much time and memory it takes. */
final class Budget {
  /** Some ten thousand short calls, which makes a throughput good to a few percent. */
  private static final long USUAL_STEPS = 3_000_000;

  /** One thread does the same all the time. */
  private static final int FEWER_ALONE = 8;

  /** A mix must contain its rare and heavy calls this often. */
  private static final int HEAVY_CALLS = 50;

  /** Touching all the data may make a simulation this many times as long, and no more. */
  private static final int LONGEST_WARM_UP = 8;

  private static final int WARM_UP_PARTS = 4;

  /** The simulator freezes threads for this many lengths of a stall, at the least. */
  private static final int STALLS = 10;

  /** A core that never waits takes about this many steps in a nanosecond. */
  private static final double STEPS_PER_NANO = 0.5;

  /** A right program may wait through this many steps for a call to end. */
  private static final long PATIENCE_STEPS = 20_000_000;

  /** The simulator forgets nothing, so this many steps are about as much as fits its heap. */
  static final double MOST_STEPS = 1e9;

  static final double STEPS_PER_SECOND = 4e7;

  private Budget() {}

  static long steps(Point point, Variant variant) {
    CallCost cost = point.workload().callCost();
    double warmUp = WARM_UP_PARTS * cost.warmUpCalls() * cost.meanSteps();
    double usual =
        point.workers() == 1
            ? (double) USUAL_STEPS / FEWER_ALONE
            : Math.clamp(warmUp, USUAL_STEPS, LONGEST_WARM_UP * USUAL_STEPS);
    double heavy = cost.mostSteps() > cost.meanSteps() ? HEAVY_CALLS * cost.mostSteps() : 0;
    return (long) (Math.max(usual, heavy) * (variant == Variant.STALLED ? WARM_UP_PARTS * 2 : 1));
  }

  /** Returns a guess at the steps that it will really take. */
  static double expectedSteps(Point point, Variant variant, long stallNanos) {
    double calls = (double) Experiment.FEWEST_CALLS_EACH * point.workers();
    double stalls = STALLS * stallNanos * STEPS_PER_NANO * point.workers();
    CallCost cost = point.workload().callCost();
    double setUp = cost.warmUpCalls() * CallCost.SHORT_CALL_STEPS / 4;
    return setUp
        + Math.max(Math.max((double) steps(point, variant), stalls), calls * cost.meanSteps());
  }

  /** Every thread may be in the heaviest call at once, and each may have to try it again. */
  static long longestCallSteps(Point point) {
    return PATIENCE_STEPS + (long) (10 * point.workers() * point.workload().callCost().mostSteps());
  }
}
