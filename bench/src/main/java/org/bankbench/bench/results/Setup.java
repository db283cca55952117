package org.bankbench.bench.results;

import java.util.OptionalDouble;
import org.bankbench.bench.plan.Load;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Threading.ThreadKind;
import org.bankbench.simulator.model.SimulatedMachine;
import org.jspecify.annotations.Nullable;

/**
 * What analysis needs to know of a scenario.
 *
 * @param suite {@code banks}, {@code locks} or {@code broadcast}; {@code imported} for others' data
 * @param unit the unit of throughput
 * @param cores how many threads could run at once; 0 if unknown
 * @param contention orders the scenarios of a suite; 0 if unknown
 * @param localityOnly whether the NUMA nodes are made up, so that speeds say nothing
 * @param anyPoint one of its points, for the workload and threading; null for others' data
 * @param toPerSecond the factor from {@code unit} to a count in a second; {@code NaN} if unknown
 * @param machine the one that it was simulated on; empty if it was measured
 */
public record Setup(
    String suite,
    String scenario,
    String unit,
    int cores,
    double contention,
    boolean localityOnly,
    @Nullable Point anyPoint,
    double toPerSecond,
    String machine) {
  public static final String OPS_PER_SECOND = "ops/s";

  /** The unit of a whole job's time, turned into throughput. */
  public static final String RUNS_PER_SECOND = "runs/s";

  private static final String IMPORTED = "imported";

  /** Makes a setup whose unit is {@link #OPS_PER_SECOND}, or else cannot be converted. */
  public Setup(
      String suite,
      String scenario,
      String unit,
      int cores,
      double contention,
      boolean localityOnly,
      @Nullable Point anyPoint) {
    this(
        suite,
        scenario,
        unit,
        cores,
        contention,
        localityOnly,
        anyPoint,
        unit.equals(OPS_PER_SECOND) ? 1 : Double.NaN,
        "");
  }

  public static Setup imported(String scenario, String unit, double toPerSecond, int cores) {
    return new Setup(IMPORTED, scenario, unit, cores, 0, false, null, toPerSecond, "");
  }

  /** Returns the same work on a simulated machine. */
  Setup simulated(String name, SimulatedMachine on) {
    return new Setup(
        suite, name, unit, on.cores(), contention, localityOnly, anyPoint, toPerSecond, on.name());
  }

  public boolean isSimulated() {
    return !machine.isEmpty();
  }

  public boolean isImported() {
    return suite.equals(IMPORTED);
  }

  public int auditors() {
    return anyPoint == null ? 0 : anyPoint.workload().auditors();
  }

  /** Says whether so many threads, with any auditors, are known to be more than the cores. */
  public boolean isOversubscribedBy(int threads) {
    return cores > 0 && threads + auditors() > cores;
  }

  /** Returns the most threads that have a core each beside the auditors; 0 if unknown or none. */
  public int coresForThreads() {
    return Math.max(0, cores - auditors());
  }

  public OptionalDouble lockedShare() {
    return anyPoint == null ? OptionalDouble.empty() : anyPoint.workload().lockedShare();
  }

  /** Says whether the user chooses by latency, and not by throughput. */
  public boolean hasObjective() {
    Load load = anyPoint == null ? null : anyPoint.effort().load();
    return load != null && load.objective() != null;
  }

  public boolean isVirtual() {
    return anyPoint != null && anyPoint.threading().kind() == ThreadKind.VIRTUAL;
  }
}
