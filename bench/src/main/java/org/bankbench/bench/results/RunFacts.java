package org.bankbench.bench.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bankbench.bench.plan.Words;

/** What is known of the machine and the circumstances of one of our own runs. */
final class RunFacts {
  private RunFacts() {}

  static Map<String, String> of(Results run) {
    Map<String, String> facts = new LinkedHashMap<>();
    Machine machine = run.machine();
    facts.put(Dataset.MACHINE, machine.describe());
    facts.put("System", machine.os() + ", " + Words.gigabytes((double) machine.memoryBytes()));
    if (machine.cores() > 0 || machine.cpuQuota() > 0) {
      facts.put("Cores", machine.describeCores());
    }
    run.groups().stream()
        .map(GroupLog::pinnedCpus)
        .filter(cpus -> !cpus.isEmpty())
        .distinct()
        .map(cpus -> cpus.stream().map(String::valueOf).collect(Collectors.joining(", ")))
        .reduce((first, later) -> first + "; later " + later)
        .ifPresent(cpus -> facts.put("Pinned to CPUs, in order", cpus));
    facts.put("Method", method(run));
    facts.put(Dataset.JVM, run.jvm().describe());
    facts.putAll(jvmFlags(run));
    run.calibrations()
        .forEach(
            (scenario, sizes) ->
                facts.put(
                    "Calibration of " + scenario,
                    String.format(
                        Locale.ROOT,
                        "%d! inside, %d! outside: %.2f%% of the work is inside",
                        sizes.inside(),
                        sizes.outside(),
                        sizes.insidePercent())));
    if (run.version() != null) {
      facts.put("bankbench", run.version());
    }
    facts.put("Started", run.startedAt());
    facts.put("Seed", String.valueOf(run.plan().seed()));
    facts.put(Dataset.COMMAND, run.command());
    return facts;
  }

  private static String method(Results run) {
    return run.plan().points().stream()
        .map(
            point ->
                point.effort().isolated()
                    ? "one fork after another, with unpaired statistics"
                    : "in turns, with statistics paired by generation")
        .distinct()
        .collect(Collectors.joining("; and "));
  }

  /** Returns the flags of all forks, and then those that only some scenarios have. */
  private static Map<String, String> jvmFlags(Results run) {
    Map<String, String> own = new LinkedHashMap<>();
    run.plan()
        .points()
        .forEach(point -> own.put(point.scenario(), String.join(" ", point.effort().jvmFlags())));
    List<String> inherited = Objects.requireNonNullElse(run.jvm().inheritedFlags(), List.of());
    String common =
        Stream.concat(inherited.stream(), run.jvm().flags().stream())
            .collect(Collectors.joining(" "));
    if (own.values().stream().distinct().count() == 1) {
      return Map.of(Dataset.JVM_FLAGS, (common + " " + own.values().iterator().next()).strip());
    }
    Map<String, String> facts = new LinkedHashMap<>(Map.of(Dataset.JVM_FLAGS, common));
    own.values().removeIf(String::isEmpty);
    own.forEach((scenario, flags) -> facts.put("More flags for " + scenario, flags));
    return facts;
  }
}
