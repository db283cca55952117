package org.bankbench.bench.machine;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * How far the other cores are from the first, by Linux's sysfs. Where that is silent, all are near.
 *
 * @param inCluster the others that share its last-level cache, or its cluster within that
 * @param inNode the rest of its NUMA node
 */
public record CacheLayout(
    List<Integer> inCluster, List<Integer> inNode, List<Integer> remote, int lineBytes) {
  private static final int USUAL_LINE_BYTES = 64;
  private static final int MOST_NODES = 1_024;

  /** Takes one CPU of each core. */
  public static CacheLayout of(List<Integer> cpus) {
    return read(Path.of("/sys/devices/system/cpu"), cpus);
  }

  static CacheLayout read(Path sysfs, List<Integer> cpus) {
    Path first = sysfs.resolve("cpu" + cpus.getFirst());
    List<Integer> others = cpus.subList(1, cpus.size());
    Optional<String> node =
        IntStream.range(0, MOST_NODES)
            .mapToObj(id -> "node" + id)
            .filter(name -> Files.exists(first.resolve(name)))
            .findFirst();
    Predicate<Integer> local =
        cpu -> node.isEmpty() || Files.exists(sysfs.resolve("cpu" + cpu).resolve(node.get()));
    Predicate<Integer> cache = local.and(sharing(sysfs, first, "cache/index3/shared_cpu_list"));
    Predicate<Integer> cluster = cache.and(sharing(sysfs, first, "topology/cluster_cpus_list"));
    // On most processors each core is a cluster of its own, which says nothing.
    Predicate<Integer> near = others.stream().anyMatch(cluster) ? cluster : cache;
    return new CacheLayout(
        others.stream().filter(near).toList(),
        others.stream().filter(local.and(near.negate())).toList(),
        others.stream().filter(local.negate()).toList(),
        KernelFiles.text(first.resolve("cache/index3/coherency_line_size"))
            .filter(text -> text.matches("32|64|128|256"))
            .map(Integer::parseInt)
            .orElse(USUAL_LINE_BYTES));
  }

  public int coresPerCluster() {
    return 1 + inCluster.size();
  }

  public int coresPerNode() {
    return coresPerCluster() + inNode.size();
  }

  /** Two CPUs share something if the file that lists its CPUs is the same for both. */
  private static Predicate<Integer> sharing(Path sysfs, Path first, String file) {
    Optional<String> own = KernelFiles.text(first.resolve(file));
    return cpu -> KernelFiles.text(sysfs.resolve("cpu" + cpu).resolve(file)).equals(own);
  }
}
