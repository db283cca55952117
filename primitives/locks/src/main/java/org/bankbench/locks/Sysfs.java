package org.bankbench.locks;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntSupplier;

/**
 * Reads a {@link Topology} from Linux's sysfs. The kernel's ids have gaps, so every level is
 * numbered anew from 0, over the allowed CPUs only.
 */
final class Sysfs {
  /** What the kernel itself reports for an id that it does not know. */
  private static final int UNKNOWN = -1;

  private record Cpu(int id, int packageId, int nodeId, int clusterId) {}

  private Sysfs() {}

  static Topology read(Path sysfs, Collection<Integer> allowedCpus, IntSupplier currentCpu) {
    List<Cpu> cpus;
    try {
      cpus = readCpus(sysfs.resolve("devices/system"), Set.copyOf(allowedCpus));
    } catch (IOException | IllegalArgumentException _) {
      // A lock has to work where sysfs is hidden or odd; it only loses its locality.
      return Topology.oneNode();
    }
    return cpus.isEmpty() ? Topology.oneNode() : arrange(cpus, currentCpu);
  }

  private static List<Cpu> readCpus(Path system, Set<Integer> allowed) throws IOException {
    List<Cpu> cpus = new ArrayList<>();
    try (DirectoryStream<Path> nodes =
        Files.newDirectoryStream(system.resolve("node"), "node[0-9]*")) {
      for (Path node : nodes) {
        int nodeId = Integer.parseInt(node.getFileName().toString().substring("node".length()));
        for (int cpu : CpuList.parse(Files.readString(node.resolve("cpulist")))) {
          if (allowed.contains(cpu)) {
            Path ids = system.resolve("cpu/cpu" + cpu + "/topology");
            int packageId = readId(ids.resolve("physical_package_id"));
            cpus.add(new Cpu(cpu, packageId, nodeId, readId(ids.resolve("cluster_id"))));
          }
        }
      }
    }
    cpus.sort(Comparator.comparingInt(Cpu::nodeId).thenComparingInt(Cpu::id));
    return cpus;
  }

  private static int readId(Path file) throws IOException {
    return Files.exists(file) ? Integer.parseInt(Files.readString(file).strip()) : UNKNOWN;
  }

  private static Topology arrange(List<Cpu> cpus, IntSupplier currentCpu) {
    // Each key includes the one before it, so the levels nest even if a node spans packages.
    List<int[]> levels = new ArrayList<>();
    levels.add(number(cpus, Cpu::packageId));
    levels.add(number(cpus, cpu -> List.of(cpu.packageId(), cpu.nodeId())));
    int[] clusters = number(cpus, cpu -> List.of(cpu.packageId(), cpu.nodeId(), cpu.clusterId()));
    if (count(clusters) < cpus.size()) {
      // Otherwise each CPU is its own cluster, and has no neighbour to hand a lock to.
      levels.add(clusters);
    }

    List<int[]> parents = new ArrayList<>();
    int[] innermost = new int[cpus.size()];
    for (int[] level : levels) {
      if (count(level) > count(innermost)) {
        parents.add(enclosing(level, innermost));
        innermost = level;
      }
    }

    int[] leafOfCpu = new int[cpus.stream().mapToInt(Cpu::id).max().orElseThrow() + 1];
    for (int i = 0; i < cpus.size(); i++) {
      leafOfCpu[cpus.get(i).id()] = innermost[i];
    }
    IntSupplier currentLeaf =
        () -> {
          int cpu = currentCpu.getAsInt();
          return cpu >= 0 && cpu < leafOfCpu.length ? leafOfCpu[cpu] : 0;
        };
    return new Topology(
        parents, enclosing(innermost, number(cpus, Cpu::nodeId)), currentLeaf, false);
  }

  /** Groups the CPUs by a key, and returns each CPU's group, numbered from 0. */
  private static int[] number(List<Cpu> cpus, Function<Cpu, Object> key) {
    Map<Object, Integer> groups = new HashMap<>();
    int[] groupOfCpu = new int[cpus.size()];
    for (int i = 0; i < groupOfCpu.length; i++) {
      int unused = groups.size();
      groupOfCpu[i] = groups.computeIfAbsent(key.apply(cpus.get(i)), _ -> unused);
    }
    return groupOfCpu;
  }

  /** Given two groupings of the CPUs, returns the outer group of each inner group. */
  private static int[] enclosing(int[] inner, int[] outer) {
    int[] outerOfInner = new int[count(inner)];
    for (int i = 0; i < inner.length; i++) {
      outerOfInner[inner[i]] = outer[i];
    }
    return outerOfInner;
  }

  private static int count(int[] groupOfCpu) {
    return Arrays.stream(groupOfCpu).max().orElseThrow() + 1;
  }
}
