package org.bankbench.bench.config;

import java.util.List;
import java.util.TreeSet;
import org.bankbench.bench.machine.Host;
import org.bankbench.bench.plan.Effort;
import org.bankbench.bench.plan.Threading.ThreadKind;
import org.bankbench.toolkit.BadInputException;

/** The settings that every suite shares, with their defaults filled in for one machine. */
public record Defaults(Settings settings, Host host) {
  /** The JIT compiler works in tiers, and catches up only between two iterations. */
  private static final int FEWEST_ITERATIONS = 3;

  /**
   * Work that needs longer turns has more code, so its warm-up may take this many times as long.
   */
  private static final int LONGER_WARM_UP = 5;

  /** With more CPUs than this, the thread counts include the powers of two up to it. */
  private static final int SMALL_MACHINE = 8;

  /** The fewest that give an interval. */
  private static final int FORKS_UNDER_A_BUDGET = 2;

  /**
   * Returns the length of an iteration: the user's, or else the preset's, raised to {@code least}
   * but not beyond that of an isolated fork.
   */
  public long iterationMillis(long least) {
    long usual =
        Math.clamp(least, repeats().iterationMillis(), preset().isolated.iterationMillis());
    return settings.get(CommonSettings.ITERATION_TIME, usual);
  }

  /** Returns the effort for a scenario whose forks may each serve {@code pointsInFork} points. */
  Effort effort(Scenario scenario, long pointsInFork) {
    Preset.Repeats repeats = repeats();
    long millis = scenario.iterationMillis();
    // Longer turns are fewer, so that the time stays about the same; but not in isolated forks.
    double longer = isolated() ? 1 : Math.max(1, (double) millis / repeats.iterationMillis());
    double warmups =
        repeats.warmupIterations()
            / Math.max(1, longer / LONGER_WARM_UP)
            / (double) (isolated() ? 1 : pointsInFork);
    // A simulation needs only a rough speed, unless the user has chosen a preset.
    int usualForks = simulates() && !settings.has(CommonSettings.PRESET) ? 1 : repeats.forks();
    boolean budgeted = settings.has(CommonSettings.TIME_BUDGET);
    int forks = settings.get(CommonSettings.FORKS, budgeted ? FORKS_UNDER_A_BUDGET : usualForks);
    return new Effort(
        forks,
        settings.get(CommonSettings.WARMUP_ITERATIONS, atLeastAFew(warmups)),
        settings.get(CommonSettings.ITERATIONS, atLeastAFew(repeats.iterations() / longer)),
        millis,
        settings.get(CommonSettings.TIMEOUT),
        settings.get(CommonSettings.LATENCY, false),
        settings.get(CommonSettings.ALLOCATION, false),
        settings.all(CommonSettings.PROFILER),
        settings.all(CommonSettings.JVM_FLAG),
        isolated(),
        LoadSettings.of(settings, scenario, forks));
  }

  public ThreadKind threadKind(ThreadKind usual) {
    return settings.get(
        CommonSettings.THREAD_KIND,
        settings.has(CommonSettings.CARRIERS) ? ThreadKind.VIRTUAL : usual);
  }

  /** Returns how many platform threads carry the virtual ones. */
  public int carriers() {
    return settings.get(CommonSettings.CARRIERS, host.cpus());
  }

  /** Returns the user's thread counts, or those up to the CPUs and then {@code beyond}. */
  public List<Integer> threads(Integer... beyond) {
    return threadsUpTo(host.cpus(), beyond);
  }

  /** Returns the user's thread counts, or those that leave a CPU for each of so many others. */
  public List<Integer> threadsBeside(int others) {
    return threadsUpTo(Math.max(1, host.cpus() - others));
  }

  /** Says whether measuring serves only to calibrate and check a simulation. */
  public boolean simulates() {
    return SimulationSettings.simulates(settings);
  }

  private List<Integer> threadsUpTo(int cpus, Integer... beyond) {
    if (simulates()) {
      return cpus > 1 ? List.of(1, 2) : List.of(1);
    }
    TreeSet<Integer> counts = new TreeSet<>(List.of(beyond));
    // 1, then even steps up to all CPUs: the top of the curve is what decides a fit.
    counts.add(1);
    int steps = Math.min(preset().threadCounts, cpus) - 1;
    for (int step = 1; step <= steps; step++) {
      counts.add(Math.ceilDiv(step * cpus, steps));
    }
    // On a large machine the first step is long, and many subjects peak before it.
    for (int few = 2;
        cpus > SMALL_MACHINE && few <= Math.max(SMALL_MACHINE, cpus / steps / 2);
        few *= 2) {
      counts.add(few);
    }
    return settings.all(CommonSettings.THREADS, List.copyOf(counts)).stream().sorted().toList();
  }

  private Preset preset() {
    return settings.get(CommonSettings.PRESET);
  }

  private Preset.Repeats repeats() {
    return isolated() ? preset().isolated : preset().inTurns;
  }

  private boolean isolated() {
    boolean profiled = settings.has(CommonSettings.PROFILER);
    if (profiled && !settings.get(CommonSettings.ISOLATED, true)) {
      throw new BadInputException("a profiler needs a fork to itself; leave isolated on");
    }
    return settings.get(CommonSettings.ISOLATED, profiled);
  }

  private static int atLeastAFew(double iterations) {
    return (int) Math.max(FEWEST_ITERATIONS, Math.ceil(iterations));
  }
}
