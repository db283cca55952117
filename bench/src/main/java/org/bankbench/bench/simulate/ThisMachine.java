package org.bankbench.bench.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.bankbench.bench.machine.CacheLayout;
import org.bankbench.bench.machine.CoreToCoreProbe;
import org.bankbench.bench.machine.Cores;
import org.bankbench.bench.measure.process.JvmQuery;
import org.bankbench.bench.plan.SimulationPlan;
import org.bankbench.bench.results.Machine;
import org.bankbench.bench.results.Simulated;
import org.bankbench.bench.simulate.fork.CostProbe;
import org.bankbench.simulator.model.Machines;
import org.bankbench.simulator.model.SimulatedMachine;
import org.bankbench.toolkit.ChildJvm;

/** Probes this machine for the parameters of its model. That takes about a second. */
public final class ThisMachine {
  private static final int READINGS = 15;

  private ThisMachine() {}

  /** {@code nearPassages} are readings between the first two cores; with none, it takes its own. */
  public static SimulatedMachine probe(double... nearPassages) throws InterruptedException {
    Cores cores = Cores.current();
    int count = Math.min(cores.cpusOfEach().size(), SimulatedMachine.MAX_CORES);
    List<Integer> cpus = cores.pinningOrder().subList(0, count);
    CacheLayout layout = CacheLayout.of(cpus);
    OptionalDouble near =
        nearPassages.length > 0 ? transfer(nearPassages) : passage(cores, layout.inCluster());
    double cluster = near.orElse(Machines.XEON_32.clusterNanos());
    double node = passage(cores, layout.inNode()).orElse(cluster);
    double[] costs =
        JvmQuery.ask(ChildJvm.flags(), CostProbe.class).stream()
            .mapToDouble(cost -> rounded(Double.parseDouble(cost)))
            .toArray();
    return new SimulatedMachine(
        SimulationPlan.THIS,
        Machine.current().describe()
            + (near.isPresent() || count == 1 ? "" : "; it was too busy to time a cache line"),
        count,
        layout.coresPerCluster(),
        layout.coresPerNode(),
        layout.lineBytes(),
        rounded(cluster),
        rounded(node),
        rounded(passage(cores, layout.remote()).orElse(node)),
        costs[0],
        costs[1],
        costs[2],
        costs[3],
        costs[4],
        costs[5],
        costs[6],
        costs[7]);
  }

  /** Times a passage from the first CPU to the first of these, if there is one. */
  private static OptionalDouble passage(Cores cores, List<Integer> others) {
    if (others.isEmpty()) {
      return OptionalDouble.empty();
    }
    CoreToCoreProbe probe = CoreToCoreProbe.to(others.getFirst(), cores);
    return transfer(
        DoubleStream.generate(() -> probe.nanos().orElse(Double.NaN)).limit(READINGS).toArray());
  }

  private static OptionalDouble transfer(double[] readings) {
    double[] sorted = Arrays.stream(readings).filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(sorted[sorted.length / 2] / Simulated.TRANSFERS_PER_PASSAGE);
  }

  /** A step may be too short for the clock, but none is free; 0 stays, for a lack of RTM. */
  private static double rounded(double nanos) {
    return nanos == 0 ? 0 : Math.max(0.01, Math.round(nanos * 1000) / 1000.0);
  }
}
