package org.bankbench.locks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.UnaryOperator;

/**
 * Which threads are near each other: the NUMA nodes, and the tree of packages, nodes and clusters
 * around them. Immutable. It affects only a lock's speed and order, never its safety.
 */
public final class Topology {
  private static final int MAX_SIMULATED_LEAVES = 4096;

  private static final class ThisMachine {
    static final Topology TOPOLOGY = discover();

    private static Topology discover() {
      Topology found = fromSysfs(Path.of("/sys"), CpuList.allowed(), Affinity::currentCpu);
      // Asked last, so that a machine with one node need not load native code.
      return found.nodes() > 1 && Affinity.currentCpu() < 0 ? oneNode() : found;
    }
  }

  /** For each level from the outermost in, each domain's parent in the level before it. */
  private final List<int[]> parents;

  /** The NUMA node of each leaf, which is a domain of the innermost level. */
  private final int[] nodeOfLeaf;

  private final int nodes;
  private final IntSupplier currentLeaf;
  private final boolean simulated;

  Topology(List<int[]> parents, int[] nodeOfLeaf, IntSupplier currentLeaf, boolean simulated) {
    this.parents = List.copyOf(parents);
    this.nodeOfLeaf = nodeOfLeaf;
    this.nodes = Arrays.stream(nodeOfLeaf).max().orElseThrow() + 1;
    this.currentLeaf = currentLeaf;
    this.simulated = simulated;
  }

  /**
   * Returns the part of this machine that the process could use at the first call, or a single node
   * where nothing can be learnt.
   */
  public static Topology system() {
    return ThisMachine.TOPOLOGY;
  }

  /**
   * Reads a topology from a folder laid out like Linux's {@code /sys}. Nodes without an allowed CPU
   * are left out. A folder that cannot be read or understood gives a single node.
   *
   * @param currentCpu tells the calling thread's CPU; any but an allowed one counts as node 0
   */
  public static Topology fromSysfs(
      Path sysfs, Collection<Integer> allowedCpus, IntSupplier currentCpu) {
    return Sysfs.read(sysfs, allowedCpus, currentCpu);
  }

  /**
   * Returns a made-up machine. A thread stays on one node for life, wherever it runs, and threads
   * created one after another take the nodes in turn. It shows the order in which a lock serves
   * threads, and says nothing about speed.
   *
   * @param subdivisions further levels inside a node: {@code simulated(4, 2)} has two clusters in
   *     each of four nodes
   * @throws IllegalArgumentException if a number is below 1, or their product is above 4096
   */
  public static Topology simulated(int nodes, int... subdivisions) {
    List<int[]> parents = new ArrayList<>();
    int domains = 1;
    for (int level = 0; level <= subdivisions.length; level++) {
      int parts = level == 0 ? nodes : subdivisions[level - 1];
      if (parts < 1 || parts > MAX_SIMULATED_LEAVES / domains) {
        throw new IllegalArgumentException(
            "a simulated machine has 1 to %d parts in all, and cannot be split into %d"
                .formatted(MAX_SIMULATED_LEAVES, parts));
      }
      if (parts > 1) {
        parents.add(roundRobin(domains * parts, domains));
        domains *= parts;
      }
    }
    int leaves = domains;
    IntSupplier byThreadId = () -> (int) (Thread.currentThread().threadId() % leaves);
    return new Topology(parents, roundRobin(leaves, nodes), byThreadId, true);
  }

  static Topology oneNode() {
    return new Topology(List.of(), new int[] {0}, () -> 0, false);
  }

  /** Returns the number of NUMA nodes, at least 1. */
  public int nodes() {
    return nodes;
  }

  /**
   * Returns the calling thread's node, in {@code 0..nodes()-1} whatever ids the system uses. On a
   * real machine the thread may have moved by the time it reads the answer.
   */
  public int currentNode() {
    return nodes == 1 ? 0 : nodeOfLeaf[currentLeaf()];
  }

  /** Says whether this came from {@link #simulated}. */
  public boolean isSimulated() {
    return simulated;
  }

  /** Describes the topology in a few words, such as {@code 4 simulated nodes}. */
  @Override
  public String toString() {
    return nodes + (simulated ? " simulated node" : " NUMA node") + (nodes == 1 ? "" : "s");
  }

  /** Returns the calling thread's index in the result of {@link #buildTree}. */
  int currentLeaf() {
    return nodeOfLeaf.length == 1 ? 0 : currentLeaf.getAsInt();
  }

  /** Builds a tree with the shape of the machine under {@code root}, and returns its leaves. */
  <T> List<T> buildTree(T root, UnaryOperator<T> newChild) {
    List<T> level = List.of(root);
    for (int[] parentOfDomain : parents) {
      level = Arrays.stream(parentOfDomain).mapToObj(level::get).map(newChild).toList();
    }
    return level;
  }

  /** Returns each item's group, when {@code items} are dealt out to {@code groups} in turn. */
  private static int[] roundRobin(int items, int groups) {
    int[] groupOfItem = new int[items];
    Arrays.setAll(groupOfItem, item -> item % groups);
    return groupOfItem;
  }
}
