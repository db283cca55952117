package org.bankbench.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyTest {
  private static final List<Integer> ANY_CPU = IntStream.range(0, 256).boxed().toList();

  @TempDir Path sysfs;
  private int currentCpu;

  @Test
  void numbersSparseNodesDenselyAndSkipsThoseWithoutCpus() throws IOException {
    node(0, "0-1");
    node(1, "");
    node(3, "4,130-131");
    node(11, "8");
    Topology topology = read(ANY_CPU);
    assertThat(topology).hasToString("3 NUMA nodes");
    assertThat(topology.isSimulated()).isFalse();
    assertThat(nodesOf(topology, 0, 1, 4, 130, 131, 8)).containsExactly(0, 0, 1, 1, 1, 2);
  }

  @Test
  void leavesOutNodesBeyondTheCpusetAndPutsStrayCpusOnNodeZero() throws IOException {
    node(0, "0-3");
    node(1, "4-7");
    node(2, "8-11");
    Topology topology = read(List.of(5, 9, 10));
    assertThat(topology.nodes()).isEqualTo(2);
    assertThat(nodesOf(topology, 5, 9, 10)).containsExactly(0, 1, 1);
    assertThat(nodesOf(topology, 0, 11, 999, -1)).containsOnly(0);
  }

  @Test
  void nestsClustersInNodesInPackages() throws IOException {
    for (int node = 0; node < 4; node++) {
      node(node, 4 * node + "-" + (4 * node + 3));
    }
    for (int cpu = 0; cpu < 16; cpu++) {
      // Cluster ids repeat from node to node, and package ids are arbitrary, as on real machines.
      cpu(cpu, cpu < 8 ? 36 : 8442, cpu / 2 % 2);
    }
    Topology topology = read(ANY_CPU);
    assertThat(pathsOf(topology, 0, 1, 2, 4, 15))
        .containsExactly("/0/0/0", "/0/0/0", "/0/0/1", "/0/1/0", "/1/1/1");
    assertThat(nodesOf(topology, 0, 2, 4, 15)).containsExactly(0, 0, 1, 3);
  }

  @Test
  void keepsPackagesApartInsideOneNodeAndDropsLevelsThatGroupNothing() throws IOException {
    node(0, "0-3");
    for (int cpu = 0; cpu < 4; cpu++) {
      cpu(cpu, cpu % 2, cpu);
    }
    Topology topology = read(ANY_CPU);
    assertThat(topology.nodes()).isEqualTo(1);
    assertThat(pathsOf(topology, 0, 1, 2, 3)).containsExactly("/0", "/1", "/0", "/1");
  }

  @Test
  void hasOneNodeWithoutSysfsOrWithoutAnAllowedCpu() throws IOException {
    assertThat(read(ANY_CPU)).hasToString("1 NUMA node");
    node(0, "0");
    node(1, "1");
    assertThat(read(List.of(7))).hasToString("1 NUMA node");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "3-1", "1,,2", "-1", "1-2-3", "0-2147483647"})
  void hasOneNodeWhenACpuListIsCorrupt(String cpuList) throws IOException {
    node(0, "0");
    node(1, "1");
    node(2, cpuList);
    assertThat(read(ANY_CPU).nodes()).isEqualTo(1);
  }

  @Test
  void thisMachineKnowsWhereTheCallerRuns() {
    Topology topology = Topology.system();
    assertThat(topology.isSimulated()).isFalse();
    assertThat(topology.currentNode()).isBetween(0, topology.nodes() - 1);
  }

  @Test
  void simulatedNodesTakeThreadsInTurn() throws InterruptedException {
    Topology topology = Topology.simulated(4, 3);
    assertThat(topology).hasToString("4 simulated nodes");
    assertThat(topology.isSimulated()).isTrue();
    Map<Long, String> paths = new HashMap<>();
    for (int i = 0; i < 48; i++) {
      Thread thread =
          Thread.startVirtualThread(
              () ->
                  paths.put(
                      Thread.currentThread().threadId(),
                      topology.currentNode() + " " + currentPath(topology)));
      thread.join();
    }
    assertThat(paths).hasSize(48);
    paths.forEach(
        (id, path) -> assertThat(path).isEqualTo("%d /%d/%d", id % 4, id % 4, id / 4 % 3));
  }

  @Test
  void refusesToSimulateNothingOrTooMuch() {
    assertThatIllegalArgumentException().isThrownBy(() -> Topology.simulated(0));
    assertThatIllegalArgumentException().isThrownBy(() -> Topology.simulated(2, -1));
    assertThatIllegalArgumentException().isThrownBy(() -> Topology.simulated(4097));
    assertThatIllegalArgumentException().isThrownBy(() -> Topology.simulated(4, 1 << 30));
  }

  private Topology read(List<Integer> allowed) {
    return Topology.fromSysfs(sysfs, allowed, () -> currentCpu);
  }

  private List<Integer> nodesOf(Topology topology, int... cpus) {
    List<Integer> nodes = new ArrayList<>();
    for (int cpu : cpus) {
      currentCpu = cpu;
      nodes.add(topology.currentNode());
    }
    return nodes;
  }

  private List<String> pathsOf(Topology topology, int... cpus) {
    List<String> paths = new ArrayList<>();
    for (int cpu : cpus) {
      currentCpu = cpu;
      paths.add(currentPath(topology));
    }
    return paths;
  }

  /** Names the caller's leaf by its place among its siblings at each level, such as "/1/0". */
  private static String currentPath(Topology topology) {
    Map<String, Integer> children = new HashMap<>();
    return topology
        .buildTree("", parent -> parent + "/" + (children.merge(parent, 1, Integer::sum) - 1))
        .get(topology.currentLeaf());
  }

  private void node(int id, String cpuList) throws IOException {
    write("node/node" + id + "/cpulist", cpuList);
  }

  private void cpu(int id, int packageId, int clusterId) throws IOException {
    write("cpu/cpu" + id + "/topology/physical_package_id", packageId);
    write("cpu/cpu" + id + "/topology/cluster_id", clusterId);
  }

  private void write(String name, Object content) throws IOException {
    Path file = sysfs.resolve("devices/system").resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, content + "\n");
  }
}
