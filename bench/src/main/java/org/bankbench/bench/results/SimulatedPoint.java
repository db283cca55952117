package org.bankbench.bench.results;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.bankbench.bench.plan.Labelled;
import org.bankbench.simulator.model.SimulatedMachine;
import org.bankbench.simulator.model.Stall;

/**
 * One point on a simulated machine.
 *
 * @param note why the status is not {@code ok}; otherwise empty
 * @param accessNanos the price of an ordinary access, which calibration set
 * @param sample as of a measured turn; empty if there is no score
 * @param stalls where the time went that was not work, the largest share first
 * @param timed its calls under each load, in several parts
 */
public record SimulatedPoint(
    String machine,
    String scenario,
    String subject,
    int threads,
    Variant variant,
    PointStatus status,
    String note,
    double accessNanos,
    Map<Metric, Double> sample,
    List<Stall> stalls,
    List<TimedTurn> timed)
    implements Serializable {
  /** Why a point was simulated. */
  public enum Variant implements Labelled {
    PLAIN(1, 1),
    /** With threads frozen now and then. Its throughput is that during the freezes. */
    STALLED(1, 1),
    /** On this machine, to be held against the measured point. */
    CHECK(1, 1),
    LINES_HALVED(0.5, 1),
    LINES_DOUBLED(2, 1),
    WAKE_UPS_HALVED(1, 0.5),
    WAKE_UPS_DOUBLED(1, 2);

    /** A winner must also win on each of these machines. */
    public static final List<Variant> OTHER_COSTS =
        List.of(LINES_HALVED, LINES_DOUBLED, WAKE_UPS_HALVED, WAKE_UPS_DOUBLED);

    private final double lines;
    private final double wakeUps;

    Variant(double lines, double wakeUps) {
      this.lines = lines;
      this.wakeUps = wakeUps;
    }

    public SimulatedMachine of(SimulatedMachine machine) {
      return machine.scaled(lines, wakeUps, 1);
    }
  }

  public SimulatedPoint with(List<TimedTurn> loads) {
    return new SimulatedPoint(
        machine,
        scenario,
        subject,
        threads,
        variant,
        status,
        note,
        accessNanos,
        sample,
        stalls,
        loads);
  }

  /** Returns its throughput; 0 if it has none. */
  public double opsPerSecond() {
    return sample.getOrDefault(Metric.OPS_PER_SECOND, 0.0);
  }
}
