package org.bankbench.cli;

import java.util.List;
import org.bankbench.bench.plan.Words;
import org.bankbench.bench.results.Jvm;
import org.bankbench.bench.results.Machine;
import org.bankbench.locks.Affinity;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "doctor",
    description = "Shows what this machine offers, and why anything is missing.")
final class DoctorCommand implements Runnable {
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
      Feature pinning) {}

  @Spec private CommandSpec command;

  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Override
  public void run() {
    Machine machine = Machine.current();
    Diagnosis found =
        new Diagnosis(
            Jvm.current(List.of()).describe(),
            System.getProperty("java.home"),
            machine.os(),
            machine.cpu(),
            machine.cpus(),
            machine.numaNodes(),
            machine.memoryBytes(),
            Feature.unless(machine.rtmProblem()),
            Feature.unless(Affinity.whyUnavailable().orElse("")));
    command.commandLine().getOut().println(json ? Json.of(found) : describe(found));
  }

  private static String describe(Diagnosis found) {
    return """
        JDK          %s, in %s
        System       %s, %s
        Processor    %s
        Usable CPUs  %d
        NUMA nodes   %d
        RTM          %s
        Pinning      %s\
        """
        .formatted(
            found.jdk(),
            found.javaHome(),
            found.os(),
            Words.gigabytes((double) found.memoryBytes()),
            found.cpu(),
            found.cpus(),
            found.numaNodes(),
            found.rtm().describe("a test transaction committed")
                + (found.rtm().usable() ? "" : "; HTM banks are fallback-only"),
            found.pinning().describe("with --pin"));
  }
}
