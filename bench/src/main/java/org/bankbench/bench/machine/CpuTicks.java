package org.bankbench.bench.machine;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/**
 * What some CPUs have done so far, in the hundredths of a second in which Linux tells it.
 *
 * @param time the moment of the reading
 * @param stolen the time in which a CPU wanted to run, and the hypervisor ran something else
 */
record CpuTicks(double time, int cpus, long idle, long stolen) {
  static final double NANOS = 1e7;

  // The columns of a CPU's line in /proc/stat.
  private static final int IDLE = 4;
  private static final int IO_WAIT = 5;
  private static final int STEAL = 8;

  /** Returns the sums over the CPUs with these names, such as cpu0; empty if there are none. */
  static Optional<CpuTicks> read(Path stat, Set<String> names, long nanos) {
    int cpus = 0;
    long idle = 0;
    long stolen = 0;
    for (String line : KernelFiles.text(stat).orElse("").lines().toList()) {
      String[] fields = line.startsWith("cpu") ? line.split(" ", -1) : new String[0];
      if (fields.length > STEAL && names.contains(fields[0])) {
        cpus++;
        idle += Long.parseLong(fields[IDLE]) + Long.parseLong(fields[IO_WAIT]);
        stolen += Long.parseLong(fields[STEAL]);
      }
    }
    // Some sandboxes show the file, with nothing but zeros.
    return idle == 0
        ? Optional.empty()
        : Optional.of(new CpuTicks((double) nanos / NANOS, cpus, idle, stolen));
  }

  /** Goes by idle time, which is exact, whereas the kernel only samples who is running. */
  double wantedSince(CpuTicks earlier) {
    return (time - earlier.time) * cpus - (double) (idle - earlier.idle);
  }

  /** Returns how far a difference of two readings may be off. */
  double rounding() {
    return 1 + Math.sqrt(cpus);
  }
}
