package org.bankbench.bench.simulate.fork;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bankbench.api.Bank;
import org.bankbench.locks.Topology;
import org.bankbench.simulator.model.Replaces;
import org.bankbench.simulator.model.SimulatedMachine;
import org.bankbench.simulator.runtime.Processor;

/** What the harness and our locks would ask of the real machine. */
public final class StandIns {
  /** The system property that names a folder for the simulated machines' sysfs. */
  static final String FOLDER = "bankbench.simulated";

  private static final class OfMachine {
    static final Topology TOPOLOGY = read(Processor.machine());
  }

  private StandIns() {}

  @Replaces("org.openjdk.jmh.infra.Blackhole.consumeCPU")
  public static void consumeCpu(long tokens) {
    Processor.compute(tokens);
  }

  /** A loop on the clock would pass for waiting, and be skipped inexactly. */
  @Replaces("org.bankbench.bench.suites.banks.Computation.lasting")
  public static void lasting(long nanos) {
    Processor.compute(Math.round(nanos / Processor.machine().tokenNanos()));
  }

  /** The user's classes are on the simulated class path already. */
  @Replaces("org.bankbench.bench.measure.fork.UserCode.loader")
  public static ClassLoader userLoader(List<String> classPath) {
    return StandIns.class.getClassLoader();
  }

  /** The measured points have it, and the banks that are made for it would be left in the way. */
  @Replaces("org.bankbench.bench.suites.banks.Footprint.bytesPerAccount")
  public static OptionalLong bytesPerAccount(IntFunction<Bank> banks) {
    return OptionalLong.empty();
  }

  @Replaces("org.bankbench.locks.Topology.system")
  public static Topology topology() {
    return OfMachine.TOPOLOGY;
  }

  /** Describes the machine as Linux would, so that a lock learns its shape in the usual way. */
  private static Topology read(SimulatedMachine machine) {
    String shape = machine.cores() + "-" + machine.coresPerNode() + "-" + machine.coresPerCluster();
    Path sysfs = Path.of(System.getProperty(FOLDER), shape);
    if (!Files.exists(sysfs)) {
      for (int core = 0; core < machine.cores(); core++) {
        int node = core / machine.coresPerNode();
        int first = node * machine.coresPerNode();
        write(sysfs, "node/node" + node + "/cpulist", first + "-" + core);
        write(sysfs, "cpu/cpu" + core + "/topology/cluster_id", core / machine.coresPerCluster());
      }
    }
    return Topology.fromSysfs(
        sysfs, IntStream.range(0, machine.cores()).boxed().toList(), Processor::currentCore);
  }

  private static void write(Path sysfs, String name, Object content) {
    Path file = sysfs.resolve("devices/system").resolve(name);
    try {
      Files.createDirectories(file.getParent());
      Files.writeString(file, content.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
