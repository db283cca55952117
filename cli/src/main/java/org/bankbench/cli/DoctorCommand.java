package org.bankbench.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.bankbench.bench.machine.CoreToCoreProbe;
import org.bankbench.bench.machine.Cores;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.results.Jvm;
import org.bankbench.bench.results.Machine;
import org.bankbench.bench.simulate.ThisMachine;
import org.bankbench.toolkit.AtomicFiles;
import org.bankbench.toolkit.BadInputException;
import org.bankbench.toolkit.JvmEnvironment;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "doctor",
    description = "Shows what this machine offers, and why anything is missing.")
final class DoctorCommand implements Callable<Integer> {
  record Feature(boolean usable, String reason) {
    static Feature unless(String problem) {
      return new Feature(problem.isEmpty(), problem);
    }

    String describe(String whenUsable) {
      return usable ? "yes, " + whenUsable : "no: " + reason;
    }
  }

  record Diagnosis(
      String jdk,
      String javaHome,
      String os,
      String cpu,
      int cpus,
      int numaNodes,
      long memoryBytes,
      Feature rtm,
      Feature pinning,
      int cores,
      double cpuQuota,
      List<Integer> pinningOrder,
      @Nullable CoreToCore coreToCore,
      List<String> jvmVariables) {}

  /** A cache line's passage between two CPUs, over half a second. */
  record CoreToCore(String between, double leastNanos, double meanNanos, double mostNanos) {
    private static final int READINGS = 20;
    private static final long PAUSE_NANOS = 25_000_000;

    static Optional<CoreToCore> measure(CoreToCoreProbe probe) {
      var nanos = new DoubleSummaryStatistics();
      for (int i = 0; i < READINGS; i++) {
        probe.nanos().ifPresent(nanos);
        LockSupport.parkNanos(PAUSE_NANOS);
      }
      return nanos.getCount() == 0
          ? Optional.empty()
          : Optional.of(
              new CoreToCore(probe.describe(), nanos.getMin(), nanos.getAverage(), nanos.getMax()));
    }

    String describe() {
      return String.format(
          Locale.ROOT,
          "%.0f ns between %s (%.0f to %.0f ns in half a second)",
          meanNanos,
          between,
          leastNanos,
          mostNanos);
    }
  }

  @Spec private CommandSpec command;

  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Option(
      names = "--machine-file",
      paramLabel = "FILE",
      description = "Also writes this machine's parameters to a new JSON file, for --simulate.")
  private @Nullable Path machineFile;

  @Override
  public Integer call() throws InterruptedException {
    if (machineFile != null && Files.exists(machineFile)) {
      throw new BadInputException(machineFile + " exists; delete it, or choose another name");
    }
    Machine machine = Machine.current();
    Cores cores = Cores.current();
    Diagnosis found =
        new Diagnosis(
            Jvm.current(List.of(), List.of()).describe(),
            System.getProperty("java.home"),
            machine.os(),
            machine.cpu(),
            machine.cpus(),
            machine.numaNodes(),
            machine.memoryBytes(),
            Feature.unless(machine.rtmProblem()),
            Feature.unless(cores.whyNotPinnable().orElse("")),
            machine.cores(),
            machine.cpuQuota(),
            cores.pinningOrder(),
            CoreToCoreProbe.of(cores).flatMap(CoreToCore::measure).orElse(null),
            JvmEnvironment.variablesSet());
    command.commandLine().getOut().println(json ? Json.of(found) : describe(found, machine));
    if (machineFile != null) {
      AtomicFiles.write(machineFile, Json.of(ThisMachine.probe()) + "\n");
      String file = Shell.quote(machineFile.toString());
      command
          .commandLine()
          .getErr()
          .printf("To simulate it anywhere: %s run --simulate %s%n", Shell.launcher(), file);
    }
    return ExitCode.FINE;
  }

  private static String describe(Diagnosis found, Machine machine) {
    CoreToCore coreToCore = found.coreToCore();
    return """
        JDK          %s, in %s
        System       %s, %s
        Processor    %s
        Usable CPUs  %d: %s
        Cache line   %s
        NUMA nodes   %d
        RTM          %s
        Pinning      %s%s\
        """
        .formatted(
            found.jdk(),
            found.javaHome(),
            found.os(),
            Words.gigabytes((double) found.memoryBytes()),
            found.cpu(),
            found.cpus(),
            machine.describeCores(),
            coreToCore == null
                ? "not timed: that needs two CPUs that are free at once"
                : coreToCore.describe(),
            found.numaNodes(),
            found.rtm().describe("a test transaction committed")
                + (found.rtm().usable() ? "" : "; HTM banks are fallback-only"),
            found
                .pinning()
                .describe(
                    "with --pin, to CPUs "
                        + found.pinningOrder().stream()
                            .map(String::valueOf)
                            .collect(Collectors.joining(", "))),
            found.jvmVariables().isEmpty()
                ? ""
                : "\nEnvironment  "
                    + String.join(" and ", found.jvmVariables())
                    + " will add flags to every measured JVM");
  }
}
