package org.bankbench.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bankbench.api.BankProvider;
import org.bankbench.api.BankRegistry;
import org.bankbench.api.Trait;
import org.bankbench.bench.plan.SimulationPlan;
import org.bankbench.bench.report.render.TextReport;
import org.bankbench.bench.results.PointStatus;
import org.bankbench.bench.suites.banks.BankSuite;
import org.bankbench.bench.suites.banks.NamedWorkload;
import org.bankbench.bench.suites.locks.LockSuite;
import org.bankbench.bench.suites.locks.LockWorkload;
import org.bankbench.broadcast.ChannelKind;
import org.bankbench.locks.LockKind;
import org.bankbench.simulator.model.Machines;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "list",
    description = "Lists the banks, locks, channels, workloads and simulated machines.")
final class ListCommand implements Runnable {
  record BankEntry(
      String name,
      String family,
      String progress,
      String description,
      boolean byDefault,
      String status,
      String reason) {
    static BankEntry of(BankProvider bank) {
      return new BankEntry(
          bank.name(),
          bank.family().label(),
          bank.progress().label(),
          bank.description(),
          bank.has(Trait.DEFAULT_COMPARISON),
          PointStatus.of(bank.availability()).label(),
          bank.availability().reason());
    }

    List<String> cells() {
      String problem = reason.isEmpty() ? "" : " [" + status + ": " + reason + "]";
      return List.of(name + (byDefault ? " *" : ""), family, progress, description + problem);
    }
  }

  record Entry(String name, String description) {}

  record WorkloadEntry(String name, String suite, String description) {}

  record Listing(
      List<BankEntry> banks,
      List<Entry> locks,
      List<Entry> channels,
      List<WorkloadEntry> workloads,
      List<Entry> machines) {}

  @Spec private CommandSpec command;

  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Override
  public void run() {
    Listing listing =
        new Listing(
            BankRegistry.load().all().stream().map(BankEntry::of).toList(),
            Arrays.stream(LockKind.values())
                .map(lock -> new Entry(lock.id(), lock.description()))
                .toList(),
            Arrays.stream(ChannelKind.values())
                .map(channel -> new Entry(channel.id(), channel.description()))
                .toList(),
            Stream.concat(
                    Arrays.stream(NamedWorkload.values())
                        .map(w -> new WorkloadEntry(w.label(), BankSuite.NAME, w.description())),
                    Arrays.stream(LockWorkload.WorkKind.values())
                        .map(w -> new WorkloadEntry(w.label(), LockSuite.NAME, w.description())))
                .toList(),
            Stream.concat(
                    Stream.of(
                        new Entry(
                            SimulationPlan.THIS,
                            "the machine that you are on, as doctor probes it")),
                    Machines.ALL.stream().map(one -> new Entry(one.name(), one.description())))
                .toList());
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      out.println(Json.of(listing));
      return;
    }
    out.println(
        TextReport.columns(
            List.of("BANK (* by default)", "FAMILY", "PROGRESS", ""),
            listing.banks().stream().map(BankEntry::cells).toList()));
    out.println(entries("LOCK", listing.locks()));
    out.println(entries("CHANNEL", listing.channels()));
    out.println(
        TextReport.columns(
            List.of("WORKLOAD", "FOR", ""),
            listing.workloads().stream()
                .map(w -> List.of(w.name(), w.suite(), w.description()))
                .toList()));
    out.printf("%s", entries("MACHINE (for --simulate)", listing.machines()));
  }

  private static String entries(String kind, List<Entry> entries) {
    return TextReport.columns(
        List.of(kind, ""),
        entries.stream().map(entry -> List.of(entry.name(), entry.description())).toList());
  }
}
