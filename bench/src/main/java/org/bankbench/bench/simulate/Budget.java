package org.bankbench.bench.simulate;

import org.bankbench.bench.plan.CallCost;
import org.bankbench.bench.plan.Load;
import org.bankbench.bench.plan.Objective;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.SimulatedPoint.Variant;

/** How many steps a simulation gets, and so how much time and memory it takes. */
final class Budget {
  /** Some five thousand short calls, which makes a throughput good to a few percent. */
  private static final long USUAL_STEPS = 800_000;

  /** One thread does the same all the time. */
  private static final int FEWER_ALONE = 4;

  /** A mix must contain its rare and heavy calls this often. */
  private static final int HEAVY_CALLS = 50;

  private static final int FEWEST_CALLS_EACH = 24;

  /** The warm-up should touch all the data; but only up to this. */
  private static final int MOST_WARM_UP_CALLS = 30_000;

  /** A freeze either stops the others or does not, so a mean needs dozens of them. */
  private static final int MORE_WHEN_STALLED = 100;

  /** The simulator freezes threads for this many lengths of a stall, at the least. */
  private static final int STALLS = 10;

  /** A core that never waits takes about this many steps in a nanosecond. */
  private static final double STEPS_PER_NANO = 0.5;

  /** A right program may wait through this many steps for a call to end. */
  private static final long PATIENCE_STEPS = 20_000_000;

  /** The simulator forgets nothing, so this many steps are about as much as fits its heap. */
  static final double MOST_STEPS = 1e9;

  static final double STEPS_PER_SECOND = 2e7;

  private static final int CALLS_FOR_EACH_NEEDED = 4;
  private static final double MOST_STEPS_AT_A_LOAD = 1e8;

  private Budget() {}

  static long steps(Point point, Variant variant) {
    CallCost cost = point.workload().callCost();
    double usual = point.workers() == 1 ? (double) USUAL_STEPS / FEWER_ALONE : USUAL_STEPS;
    double heavy = cost.mostSteps() > cost.meanSteps() ? HEAVY_CALLS * cost.mostSteps() : 0;
    return (long) (Math.max(usual, heavy) * (variant == Variant.STALLED ? MORE_WHEN_STALLED : 1));
  }

  static long calls(Point point) {
    return (long) FEWEST_CALLS_EACH * point.workers();
  }

  static long warmUpCalls(Point point) {
    return point.workers() == 1
        ? 0
        : (long) Math.min(MOST_WARM_UP_CALLS, point.workload().callCost().warmUpCalls());
  }

  /** Returns the calls at one load: enough for its percentile, if that is not too much work. */
  static long loadCalls(Point point, Load load) {
    double wanted =
        CALLS_FOR_EACH_NEEDED * (double) Objective.callsFor(Math.max(99.9, load.percentile()));
    double affordable = MOST_STEPS_AT_A_LOAD / point.workload().callCost().meanSteps();
    return Math.max(calls(point), (long) Math.min(wanted, affordable));
  }

  /** Returns a guess at the steps of all the point's loads. */
  static double expectedLoadSteps(Point point, Load load) {
    CallCost cost = point.workload().callCost();
    double each =
        Math.max(
            (double) steps(point, Variant.PLAIN),
            (double) loadCalls(point, load) * cost.meanSteps());
    return (load.searches() ? load.turns() : load.rates().size()) * (setUpSteps(cost) + each);
  }

  private static double setUpSteps(CallCost cost) {
    return cost.warmUpCalls() * CallCost.SHORT_CALL_STEPS / 4;
  }

  /** Returns a guess at the steps that it will really take. */
  static double expectedSteps(Point point, Variant variant, long stallNanos) {
    double calls = (double) calls(point);
    double stalls = STALLS * stallNanos * STEPS_PER_NANO * point.workers();
    CallCost cost = point.workload().callCost();
    return setUpSteps(cost)
        + (double) warmUpCalls(point) * cost.meanSteps()
        + Math.max(Math.max((double) steps(point, variant), stalls), calls * cost.meanSteps());
  }

  /** Every thread may be in the heaviest call at once, and each may have to try it again. */
  static long longestCallSteps(Point point) {
    return PATIENCE_STEPS + (long) (10 * point.workers() * point.workload().callCost().mostSteps());
  }
}
