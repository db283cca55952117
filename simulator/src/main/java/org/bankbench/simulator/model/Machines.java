package org.bankbench.simulator.model;

import java.util.List;

/**
 * The machines that need no file.
 *
 * <p>The passages are from Nicolas Viennot's core-to-core-latency measurements. The Kunpeng's
 * token, atomic step and wake-up are fitted to Nikolai Korobeinikov's measurements of locks, and
 * the Xeon's atomic step and transaction were timed on a Skylake. The rest are typical values.
 */
public final class Machines {
  public static final SimulatedMachine XEON_32 =
      new SimulatedMachine(
          "xeon-32",
          "two Intel Xeon 6242 of 16 cores each, with RTM",
          /* cores= */ 32,
          /* coresPerCluster= */ 16,
          /* coresPerNode= */ 16,
          /* lineBytes= */ 64,
          /* clusterNanos= */ 48,
          /* nodeNanos= */ 48,
          /* remoteNanos= */ 140,
          /* tokenNanos= */ 2,
          /* atomicNanos= */ 7.5,
          /* pauseNanos= */ 14,
          /* clockNanos= */ 22,
          /* yieldNanos= */ 400,
          /* unparkNanos= */ 1_500,
          /* wakeNanos= */ 5_000,
          /* transactionNanos= */ 69);

  public static final List<SimulatedMachine> ALL =
      List.of(
          new SimulatedMachine(
              "laptop-8",
              "the 8 fast cores of an Apple M1 Pro, in clusters of 4",
              /* cores= */ 8,
              /* coresPerCluster= */ 4,
              /* coresPerNode= */ 8,
              /* lineBytes= */ 128,
              /* clusterNanos= */ 40,
              /* nodeNanos= */ 145,
              /* remoteNanos= */ 145,
              /* tokenNanos= */ 1.9,
              /* atomicNanos= */ 4,
              /* pauseNanos= */ 10,
              /* clockNanos= */ 15,
              /* yieldNanos= */ 400,
              /* unparkNanos= */ 1_500,
              /* wakeNanos= */ 5_000,
              /* transactionNanos= */ 0),
          XEON_32,
          new SimulatedMachine(
              "kunpeng-48",
              "a Huawei Kunpeng 920: two NUMA nodes of 24 ARM cores, in clusters of 4",
              /* cores= */ 48,
              /* coresPerCluster= */ 4,
              /* coresPerNode= */ 24,
              /* lineBytes= */ 128,
              /* clusterNanos= */ 33,
              /* nodeNanos= */ 38,
              /* remoteNanos= */ 82,
              /* tokenNanos= */ 2.715,
              /* atomicNanos= */ 15,
              /* pauseNanos= */ 1,
              /* clockNanos= */ 35,
              /* yieldNanos= */ 400,
              /* unparkNanos= */ 1_300,
              /* wakeNanos= */ 3_000,
              /* transactionNanos= */ 0),
          new SimulatedMachine(
              "epyc-64",
              "two AMD EPYC 7R13 with 32 cores each, in complexes of 8",
              /* cores= */ 64,
              /* coresPerCluster= */ 8,
              /* coresPerNode= */ 32,
              /* lineBytes= */ 64,
              /* clusterNanos= */ 22,
              /* nodeNanos= */ 108,
              /* remoteNanos= */ 200,
              /* tokenNanos= */ 1.8,
              /* atomicNanos= */ 3,
              /* pauseNanos= */ 20,
              /* clockNanos= */ 25,
              /* yieldNanos= */ 400,
              /* unparkNanos= */ 1_500,
              /* wakeNanos= */ 5_000,
              /* transactionNanos= */ 0),
          new SimulatedMachine(
              "graviton-64",
              "an AWS Graviton3: 64 ARM cores, all equally far apart",
              /* cores= */ 64,
              /* coresPerCluster= */ 64,
              /* coresPerNode= */ 64,
              /* lineBytes= */ 64,
              /* clusterNanos= */ 48,
              /* nodeNanos= */ 48,
              /* remoteNanos= */ 48,
              /* tokenNanos= */ 2,
              /* atomicNanos= */ 7,
              /* pauseNanos= */ 12,
              /* clockNanos= */ 30,
              /* yieldNanos= */ 400,
              /* unparkNanos= */ 1_500,
              /* wakeNanos= */ 5_000,
              /* transactionNanos= */ 0));

  private Machines() {}
}
