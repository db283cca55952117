package org.bankbench.bench.plan;

import java.util.List;
import org.bankbench.simulator.model.SimulatedMachine;
import org.jspecify.annotations.Nullable;

/**
 * One scenario on one simulated machine. Its subjects and its work are those of the scenario's
 * measured points.
 *
 * @param parameters null for {@link #THIS}, which is probed when the run gets there
 * @param loadedThreads the counts that are also offered the loads, if the points have any
 * @param stalledThreads the counts that are also simulated with threads frozen now and then
 * @param stallNanos the length of such a freeze
 * @param forecast whether it adds to a measurement, in place of being what the user asked for
 */
public record SimulationPlan(
    String machine,
    @Nullable SimulatedMachine parameters,
    String scenario,
    List<Integer> threads,
    List<Integer> loadedThreads,
    List<Integer> stalledThreads,
    long stallNanos,
    boolean forecast) {
  /** The name of the machine that the run is on. */
  public static final String THIS = "this";
}
