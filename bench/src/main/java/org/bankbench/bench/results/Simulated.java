package org.bankbench.bench.results;

import java.util.List;
import java.util.stream.Stream;
import org.bankbench.simulator.model.SimulatedMachine;

/**
 * What a run has simulated so far. A subject's points come all at once.
 *
 * @param host the model of the machine that the run was on
 */
public record Simulated(SimulatedMachine host, List<SimulatedPoint> points) {
  /** The probe's writer takes the line, and its reader takes it back. A machine prices one move. */
  public static final int TRANSFERS_PER_PASSAGE = 2;

  public Simulated with(List<SimulatedPoint> more) {
    return new Simulated(host, Stream.concat(points.stream(), more.stream()).toList());
  }
}
