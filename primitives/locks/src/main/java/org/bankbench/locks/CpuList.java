package org.bankbench.locks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Linux's notation for a set of CPUs, such as {@code 0-1,3-9,11}. */
final class CpuList {
  /** Far above any kernel's limit. It keeps a corrupt range from filling the heap. */
  private static final int MAX_CPU = 1 << 16;

  private static final String ALLOWED = "Cpus_allowed_list:";

  private CpuList() {}

  /**
   * Returns the CPUs in ascending order.
   *
   * @throws IllegalArgumentException if the text is not such a list
   */
  static List<Integer> parse(String text) {
    if (text.isBlank()) {
      return List.of();
    }
    BitSet cpus = new BitSet();
    for (String range : text.strip().split(",", -1)) {
      String[] ends = range.split("-", 2);
      int first = Integer.parseInt(ends[0]);
      int last = Integer.parseInt(ends[ends.length - 1]);
      if (first > last || last > MAX_CPU) {
        throw new IllegalArgumentException("not a range of CPUs: " + range);
      }
      cpus.set(first, last + 1);
    }
    return cpus.stream().boxed().toList();
  }

  /** Returns the CPUs of the process's first thread, which pinning other threads leaves alone. */
  static List<Integer> allowed() {
    return online(allowed(Path.of("/proc/self/status")), Path.of("/sys/devices/system/cpu/online"));
  }

  /**
   * Leaves out the CPUs that are offline. A virtual machine with two CPUs may allow 0-127, because
   * the rest could be added while it runs.
   */
  static List<Integer> online(List<Integer> allowed, Path onlineList) {
    List<Integer> online;
    try {
      online = parse(Files.readString(onlineList));
    } catch (IOException | IllegalArgumentException _) {
      return allowed;
    }
    List<Integer> both = allowed.stream().filter(online::contains).toList();
    // A container may show a made-up list that has nothing to do with the real ids.
    return both.isEmpty() ? allowed : both;
  }

  /** Reads the allowed CPUs from a status file, or else counts the processors from 0. */
  static List<Integer> allowed(Path status) {
    try {
      // The file begins with the process's name, which may be any bytes.
      for (String line : Files.readAllLines(status, StandardCharsets.ISO_8859_1)) {
        if (line.startsWith(ALLOWED)) {
          return parse(line.substring(ALLOWED.length()));
        }
      }
      return countedFromZero();
    } catch (IOException | IllegalArgumentException _) {
      return countedFromZero();
    }
  }

  private static List<Integer> countedFromZero() {
    return IntStream.range(0, Runtime.getRuntime().availableProcessors()).boxed().toList();
  }
}
