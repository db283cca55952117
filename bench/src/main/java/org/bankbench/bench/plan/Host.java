package org.bankbench.bench.plan;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** What this process may use, after affinity masks and container limits. */
public record Host(int cpus, long memoryBytes) {
  public static Host current() {
    return new Host(
        Runtime.getRuntime().availableProcessors(),
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize());
  }

  /** Returns why a point cannot be measured in this much memory; empty if it can. */
  Optional<String> whyTooLarge(Point point) {
    // A quarter is left for the JVMs themselves and for the system.
    if (point.heapBytes() <= memoryBytes * 0.75) {
      return Optional.empty();
    }
    return Optional.of(
        "needs about %s of memory, and this machine has %s"
            .formatted(Words.gigabytes(point.heapBytes()), Words.gigabytes((double) memoryBytes)));
  }
}
