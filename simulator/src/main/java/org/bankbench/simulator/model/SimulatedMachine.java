package org.bankbench.simulator.model;

import java.io.Serializable;

/**
 * A machine, by its physical parameters alone. The components are the keys of a machine file.
 *
 * <p>Cores are numbered cluster by cluster and node by node. A <em>passage</em> is the time that a
 * value takes from one core to another that is waiting for it.
 *
 * @param coresPerCluster how many cores share the nearest cache
 * @param clusterNanos a passage within a cluster
 * @param nodeNanos a passage between clusters of one NUMA node
 * @param remoteNanos a passage between NUMA nodes
 * @param tokenNanos one token of {@code Blackhole.consumeCPU}, which stands for the core's speed
 * @param atomicNanos a compare-and-set or a full fence, on a line that the core holds
 * @param pauseNanos {@code Thread.onSpinWait}
 * @param clockNanos {@code System.nanoTime}
 * @param yieldNanos {@code Thread.yield}, with no other thread to run
 * @param unparkNanos what waking a parked thread costs the one that wakes it
 * @param wakeNanos from the start of that until the parked thread runs
 * @param transactionNanos beginning and committing a hardware transaction; 0 without RTM
 */
public record SimulatedMachine(
    String name,
    String description,
    int cores,
    int coresPerCluster,
    int coresPerNode,
    int lineBytes,
    double clusterNanos,
    double nodeNanos,
    double remoteNanos,
    double tokenNanos,
    double atomicNanos,
    double pauseNanos,
    double clockNanos,
    double yieldNanos,
    double unparkNanos,
    double wakeNanos,
    double transactionNanos)
    implements Serializable {
  public static final int MAX_CORES = 256;

  public boolean hasRtm() {
    return transactionNanos > 0;
  }

  public int nodes() {
    return Math.ceilDiv(cores, coresPerNode);
  }

  /** Returns the passage between two cores. */
  public double passageNanos(int from, int to) {
    if (from / coresPerNode != to / coresPerNode) {
      return remoteNanos;
    }
    return from / coresPerCluster == to / coresPerCluster ? clusterNanos : nodeNanos;
  }

  /** Returns this machine with its passages, wake-ups and tokens multiplied by these factors. */
  public SimulatedMachine scaled(double lines, double wakeUps, double tokens) {
    return new SimulatedMachine(
        name,
        description,
        cores,
        coresPerCluster,
        coresPerNode,
        lineBytes,
        clusterNanos * lines,
        nodeNanos * lines,
        remoteNanos * lines,
        tokenNanos * tokens,
        atomicNanos,
        pauseNanos,
        clockNanos,
        yieldNanos,
        unparkNanos * wakeUps,
        wakeNanos * wakeUps,
        transactionNanos);
  }
}
