package org.bankbench.bench.machine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.bankbench.locks.Affinity;

/**
 * The CPUs that this process may use, by physical core. A core with hyper-threading has several.
 * The cores are in the order of their sockets and last-level caches, since many machines number
 * CPUs across the sockets in turn.
 *
 * @param known false if the system does not say which CPUs share a core; each then stands alone
 */
public record Cores(List<List<Integer>> cpusOfEach, boolean known) {
  public static Cores current() {
    return read(Path.of("/sys/devices/system/cpu"), Affinity.allowedCpus());
  }

  static Cores read(Path sysfsCpus, List<Integer> allowed) {
    Map<String, List<Integer>> bySiblings = new LinkedHashMap<>();
    boolean known = true;
    Comparator<Integer> nearTogether =
        Comparator.<Integer>comparingLong(cpu -> id(sysfsCpus, cpu, "topology/physical_package_id"))
            .thenComparingLong(cpu -> id(sysfsCpus, cpu, "cache/index3/id"));
    for (int cpu : allowed.stream().sorted(nearTogether).toList()) {
      Optional<String> siblings =
          KernelFiles.text(sysfsCpus.resolve("cpu" + cpu + "/topology/thread_siblings_list"));
      known &= siblings.isPresent();
      bySiblings.computeIfAbsent(siblings.orElse("only " + cpu), _ -> new ArrayList<>()).add(cpu);
    }
    return new Cores(List.copyOf(bySiblings.values()), known);
  }

  private static long id(Path sysfsCpus, int cpu, String file) {
    return KernelFiles.text(sysfsCpus.resolve("cpu" + cpu).resolve(file))
        .filter(text -> text.matches("\\d{1,18}"))
        .map(Long::parseLong)
        .orElse(0L);
  }

  /** Returns the number of physical cores; 0 if that is not known. */
  public int count() {
    return known ? cpusOfEach.size() : 0;
  }

  /** Returns one CPU of every core, and only then the cores' further hyper-threads. */
  public List<Integer> pinningOrder() {
    int most = cpusOfEach.stream().mapToInt(List::size).max().orElse(0);
    return IntStream.range(0, most)
        .boxed()
        .flatMap(
            rank ->
                cpusOfEach.stream().filter(cpus -> rank < cpus.size()).map(cpus -> cpus.get(rank)))
        .toList();
  }

  /** Tries to pin a thread to each CPU, and returns why that failed; empty if it worked. */
  public Optional<String> whyNotPinnable() {
    Runnable visitEach = () -> pinningOrder().forEach(Affinity::pinCurrentThread);
    return Affinity.whyUnavailable()
        .or(
            () ->
                CompletableFuture.runAsync(visitEach, Thread.ofPlatform().daemon()::start)
                    .thenApply(_ -> Optional.<String>empty())
                    .exceptionally(
                        e -> Optional.ofNullable(e.getCause()).map(Throwable::getMessage))
                    .join());
  }
}
