package org.bankbench.bench.config;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.bankbench.bench.machine.Host;
import org.bankbench.bench.plan.SimulationPlan;
import org.bankbench.bench.plan.Threading;
import org.bankbench.bench.plan.Words;
import org.bankbench.simulator.model.Machines;
import org.bankbench.simulator.model.SimulatedMachine;
import org.bankbench.toolkit.BadInputException;

/** The settings of the suites that can be simulated, and the simulations that they call for. */
public final class SimulationSettings {
  /** A machine with so many CPUs can measure how a subject scales. */
  private static final int ENOUGH_CPUS = 16;

  public static final Setting<MachineFile.Choice> SIMULATE =
      Setting.list("simulate", "MACHINE", MachineFile::choose)
          .describedAs(
              "Runs on simulated machines: names from 'bankbench list', or JSON files. --threads"
                  + " then counts simulated threads, and a short measurement calibrates them.");
  public static final Setting<Boolean> FORECAST =
      Setting.toggle("forecast")
          .describedAs(
              "Also simulates %s. Default: on below %d CPUs, unless --threads or a configuration"
                      .formatted(Machines.XEON_32.name(), ENOUGH_CPUS)
                  + " file is given.");
  public static final Setting<Long> STALL =
      Setting.one("stall", "TIME", Parsers::nanos)
          .describedAs(
              "Also simulates one thread after another frozen inside a call for this long, such as"
                  + " 1ms. It implies --forecast, unless --simulate is given.");

  private SimulationSettings() {}

  /** Says whether the request is for a simulation, so that measuring only serves that. */
  static boolean simulates(Settings settings) {
    return settings.has(SIMULATE);
  }

  /** Returns the simulations of one scenario, which has this name. */
  static List<SimulationPlan> plans(Request request, Scenario scenario, String name, Host host) {
    Settings settings = request.settings();
    boolean forecast = !simulates(settings);
    if (forecast && !wantsForecast(request, scenario, host)) {
      return List.of();
    }
    List<MachineFile.Choice> machines =
        settings.all(SIMULATE, List.of(MachineFile.Choice.of(Machines.XEON_32)));
    if (machines.stream().map(MachineFile.Choice::name).distinct().count() < machines.size()) {
      throw new BadInputException("two machines have the same name; change 'name' in one file");
    }
    boolean chosen = !forecast && settings.has(CommonSettings.THREADS);
    int largest = machines.stream().mapToInt(one -> cores(one, host)).max().orElseThrow();
    List<SimulationPlan> plans = new ArrayList<>();
    for (MachineFile.Choice machine : machines) {
      List<Integer> threads =
          chosen
              ? settings.all(CommonSettings.THREADS).stream().sorted().toList()
              : usualThreads(machine, scenario, host);
      requireRoom(threads.getLast(), scenario, largest);
      List<Integer> inDepth = chosen ? threads : List.of(threads.getLast());
      plans.add(
          new SimulationPlan(
              machine.name(),
              machine.parameters(),
              name,
              threads,
              inDepth,
              inDepth.stream().filter(count -> count > 1 && settings.has(STALL)).toList(),
              settings.get(STALL, 0L),
              forecast));
    }
    return plans;
  }

  /** Says whether the user asked for the request's simulations, in place of getting them anyway. */
  private static boolean areAskedFor(Settings settings) {
    return simulates(settings) || settings.get(FORECAST, settings.has(STALL));
  }

  private static boolean wantsForecast(Request request, Scenario scenario, Host host) {
    Settings settings = request.settings();
    if (settings.has(STALL) && !settings.get(FORECAST, true)) {
      throw new BadInputException("stalls are simulated; add --simulate, or leave forecast on");
    }
    if (areAskedFor(settings) && !scenario.threads().contains(1)) {
      throw new BadInputException("a forecast goes by the speed on one thread; add 1 to threads");
    }
    boolean usual =
        request.suite().settings().contains(FORECAST)
            && host.cpus() < ENOUGH_CPUS
            && request.origin().isEmpty()
            && scenario.threadKind() == Threading.ThreadKind.PLATFORM
            && !settings.has(CommonSettings.THREADS);
    return settings.get(FORECAST, usual || settings.has(STALL));
  }

  /** Returns the powers of two, the first NUMA node, and all the cores. */
  private static List<Integer> usualThreads(
      MachineFile.Choice machine, Scenario scenario, Host host) {
    int spare = Math.max(1, cores(machine, host) - scenario.workload().auditors());
    int most = Math.min(spare, scenario.workload().mostThreads());
    TreeSet<Integer> counts = new TreeSet<>(List.of(most));
    for (int count = 1; count < most; count *= 2) {
      counts.add(count);
    }
    if (machine.parameters() != null) {
      counts.add(Math.min(most, machine.parameters().coresPerNode()));
    }
    return List.copyOf(counts);
  }

  private static void requireRoom(int threads, Scenario scenario, int cores) {
    int workers = threads + scenario.workload().auditors();
    if (workers > cores) {
      throw new BadInputException(
          "%d simulated threads need a core each, and the machine has %s; give fewer threads, or a larger machine"
              .formatted(workers, Words.count(cores, "core")));
    }
    if (threads > scenario.workload().mostThreads()) {
      throw new BadInputException(
          "this work is enough for %s, not %d; make it larger"
              .formatted(Words.count(scenario.workload().mostThreads(), "thread"), threads));
    }
  }

  private static int cores(MachineFile.Choice machine, Host host) {
    return machine.parameters() != null
        ? machine.parameters().cores()
        : Math.min(host.cpus(), SimulatedMachine.MAX_CORES);
  }
}
