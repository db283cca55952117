package org.bankbench.bench.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.bankbench.bench.plan.Host;
import org.bankbench.bench.plan.Words;
import org.bankbench.locks.Topology;
import org.bankbench.rtm.Rtm;

/**
 * The machine of a run.
 *
 * @param cpus the logical CPUs that the run could use
 * @param rtmProblem why RTM was not usable; empty if it was
 */
public record Machine(
    String cpu, int cpus, int numaNodes, long memoryBytes, String os, String rtmProblem) {
  public static Machine current() {
    Host host = Host.current();
    String os =
        Stream.of("os.name", "os.version", "os.arch")
            .map(System::getProperty)
            .reduce((a, b) -> a + " " + b)
            .orElseThrow();
    return new Machine(
        cpuModel(),
        host.cpus(),
        Topology.system().nodes(),
        host.memoryBytes(),
        os,
        Rtm.whyUnusable().orElse(""));
  }

  /** Describes the hardware in one line, leaving out what a reboot can change. */
  public String describe() {
    return "%s, %s, %s, %s"
        .formatted(
            cpu,
            Words.count(cpus, "CPU"),
            Words.count(numaNodes, "NUMA node"),
            rtmProblem.isEmpty() ? "RTM" : "no RTM");
  }

  private static String cpuModel() {
    String unknown = System.getProperty("os.arch") + " processor";
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst()
          .orElse(unknown);
    } catch (IOException e) {
      return unknown;
    }
  }
}
