package org.bankbench.bench.simulate.fork;

import org.bankbench.simulator.model.Outcome;
import org.bankbench.simulator.model.SimulatedMachine;

/**
 * What makes one simulated thread of this machine as fast as one measured thread.
 *
 * @param accessTokens the price of an ordinary access. It is in tokens, so that it carries over to
 *     a faster or a slower core.
 * @param workFactor how much longer a token took in the measurement than when it was probed. It
 *     concerns this machine alone.
 */
record Calibration(double accessTokens, double workFactor, boolean isExact) {
  /** About one cycle for each access. The simulation on one thread is made at this price. */
  static final Calibration USUAL = new Calibration(0.15, 1, false);

  /** Atomic steps may overlap on a real core, and so seem to leave no time for the rest. */
  private static final double LEAST_TOKENS = 0.005;

  // How far off, as a share of itself, each may be before calibration.
  private static final double DOUBT_OF_MEASURED = 0.05;
  private static final double DOUBT_OF_USUAL = 3;

  /**
   * Shares the time that a simulation lacks between its accesses and its tokens, by how uncertain
   * each is. Otherwise the noise of much local work would pass for the cost of a few accesses.
   *
   * @param known the same subject's calibration in a scenario with no tokens, or {@link #USUAL}
   */
  static Calibration of(
      Outcome alone, SimulatedMachine host, double measuredNanosPerCall, Calibration known) {
    double steps = (double) alone.steps();
    double accesses = steps * known.accessTokens;
    double work = (double) alone.tokens();
    double lacking =
        (measuredNanosPerCall * (double) alone.calls() - alone.nanos()) / host.tokenNanos()
            - (accesses - steps * USUAL.accessTokens);
    double ofAccesses =
        Math.pow(accesses * (known.isExact ? DOUBT_OF_MEASURED : DOUBT_OF_USUAL), 2);
    double share = ofAccesses / (ofAccesses + Math.pow(work * DOUBT_OF_MEASURED, 2));
    double price = Math.max(LEAST_TOKENS, known.accessTokens + share * lacking / steps);
    double rest = lacking - (price * steps - accesses);
    return new Calibration(
        price, work == 0 ? 1 : Math.max(LEAST_TOKENS, 1 + rest / work), work == 0);
  }
}
