package org.bankbench.bench.plan;

import java.util.List;
import java.util.TreeSet;

/** The settings that every suite shares, with their defaults filled in for one machine. */
record Defaults(Settings settings, Host host) {
  private static final long TIMEOUT_MILLIS = 20_000;

  Effort effort() {
    Preset preset = preset();
    return new Effort(
        settings.get(Keys.FORKS, preset.forks),
        settings.get(Keys.WARMUP_ITERATIONS, preset.warmupIterations),
        settings.get(Keys.ITERATIONS, preset.iterations),
        settings.get(Keys.ITERATION_TIME, preset.iterationMillis),
        settings.get(Keys.TIMEOUT, TIMEOUT_MILLIS),
        settings.get(Keys.LATENCY, false),
        settings.get(Keys.ALLOCATION, false),
        settings.all(Keys.PROFILER, List.of()),
        settings.all(Keys.JVM_FLAG, List.of()));
  }

  Threading.Kind threadKind(Threading.Kind usual) {
    return settings.get(
        Keys.THREAD_KIND, settings.has(Keys.CARRIERS) ? Threading.Kind.VIRTUAL : usual);
  }

  /** Returns the user's thread counts, or those up to the CPUs and then {@code beyond}. */
  List<Integer> threads(Integer... beyond) {
    TreeSet<Integer> counts = new TreeSet<>(List.of(beyond));
    // 1, then even steps up to all CPUs: the top of the curve is what decides a fit.
    counts.add(1);
    int steps = Math.min(preset().threadCounts, host.cpus()) - 1;
    for (int step = 1; step <= steps; step++) {
      counts.add(Math.ceilDiv(step * host.cpus(), steps));
    }
    return settings.all(Keys.THREADS, List.copyOf(counts)).stream().sorted().toList();
  }

  private Preset preset() {
    return settings.get(Keys.PRESET, Preset.QUICK);
  }
}
