package org.bankbench.bench.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.bankbench.bench.plan.LockWorkload.Kind;
import org.bankbench.toolkit.Names;

/**
 * Reads the settings files of Korobeinikov's NUMA_MCS benchmarks. As there, threads are virtual,
 * carriers are pinned, a thread yields once before locking, and it yields inside only if told to.
 */
final class ThesisFormat {
  private static final Map<String, Kind> BENCHES =
      Map.of("consumeCpu", Kind.CONSUME_CPU, "matrix", Kind.MATRIX, "text", Kind.TEXT);

  private static final Map<String, String> LOCK_ALIASES =
      Map.of(
          "UNFAIR_REENTRANT", "reentrant", "FAIR_REENTRANT", "reentrant-fair", "VNA", "numa-mcs");

  private static final Map<String, Setting<?>> SETTINGS = new LinkedHashMap<>();

  static {
    SETTINGS.put("title", Keys.TITLE);
    SETTINGS.put("actionsCount", Keys.ACTIONS);
    SETTINGS.put("beforeCpuTokens", Keys.OUTSIDE);
    SETTINGS.put("inCpuTokens", Keys.INSIDE);
    SETTINGS.put("beforeMatrixSize", Keys.OUTSIDE);
    SETTINGS.put("inMatrixSize", Keys.INSIDE);
    SETTINGS.put("yieldsBefore", Keys.YIELDS_BEFORE);
    SETTINGS.put("yieldInCrit", Keys.YIELD);
    SETTINGS.put("threads", Keys.THREADS);
    SETTINGS.put("warmupIterations", Keys.WARMUP_ITERATIONS);
    SETTINGS.put("measurementIterations", Keys.ITERATIONS);
    SETTINGS.put("forks", Keys.FORKS);
  }

  private ThesisFormat() {}

  static List<Request> read(ConfigNode root) {
    root.members(List.of("benches"));
    List<String> payloadKeys = new ArrayList<>(SETTINGS.keySet());
    payloadKeys.addAll(List.of("locks", "skip", "threadsFrom", "profilerParams"));
    List<Request> requests = new ArrayList<>();
    for (ConfigNode bench : root.required("benches").items()) {
      bench.members(List.of("name", "payload"));
      ConfigNode payload = bench.required("payload");
      // A skipped bench may be of a kind, or name locks, that only the thesis's own code has.
      if (!payload.isSkipped()) {
        payload.members(payloadKeys);
        List<String> locks = locks(payload.required("locks"));
        if (!locks.isEmpty()) {
          Settings settings =
              settings(kind(bench.required("name")), payload).with(Keys.LOCKS, locks);
          requests.add(new Request(Suite.LOCKS, settings, bench.origin()));
        }
      }
    }
    return requests;
  }

  private static Kind kind(ConfigNode name) {
    List<Map.Entry<String, Kind>> benches =
        BENCHES.entrySet().stream().sorted(Map.Entry.comparingByKey()).toList();
    return name.blaming(() -> Names.choose("bench", name.scalar(), benches, Map.Entry::getKey))
        .getValue();
  }

  private static Settings settings(Kind kind, ConfigNode payload) {
    Settings settings =
        Settings.NONE
            .with(Keys.LOCK_WORKLOAD, List.of(kind.label()))
            .with(Keys.PIN, List.of("true"))
            .with(Keys.YIELD, List.of("false"))
            .with(Keys.YIELDS_BEFORE, List.of(kind == Kind.TEXT ? "0" : "1"));
    if (kind != Kind.TEXT) {
      settings = settings.with(Keys.INSIDE, List.of("0"));
    }
    for (Map.Entry<String, Setting<?>> field : SETTINGS.entrySet()) {
      ConfigNode member = payload.find(field.getKey()).orElse(null);
      if (member != null) {
        settings = ConfigFile.with(settings, field.getValue(), member);
      }
    }
    settings = settings.with(Keys.THREADS, threads(settings, payload));
    List<String> profilers =
        payload.find("profilerParams").map(ThesisFormat::profilers).orElse(List.of());
    return profilers.isEmpty() ? settings : settings.with(Keys.PROFILER, profilers);
  }

  private static List<String> threads(Settings settings, ConfigNode payload) {
    int least =
        payload
            .find("threadsFrom")
            .map(from -> from.blaming(() -> Keys.THREADS.parser().apply(from.scalar().strip())))
            .orElse(1);
    List<String> threads =
        settings.all(Keys.THREADS, usualThreads(Host.current().cpus())).stream()
            .filter(count -> count >= least)
            .map(String::valueOf)
            .toList();
    if (threads.isEmpty()) {
      throw payload
          .required("threadsFrom")
          .refuse("threadsFrom is above every thread count; lower it");
    }
    return threads;
  }

  /**
   * The thesis's ladder: powers of two from 4 below the CPU count, then 1, 2 and 5 times that
   * count.
   */
  private static List<Integer> usualThreads(int cpus) {
    TreeSet<Integer> counts = new TreeSet<>(List.of(cpus, 2 * cpus, 5 * cpus));
    IntStream.iterate(4, count -> count < cpus, count -> 2 * count).forEach(counts::add);
    return List.copyOf(counts);
  }

  private static List<String> locks(ConfigNode list) {
    List<String> names = new ArrayList<>(LOCK_ALIASES.keySet().stream().sorted().toList());
    LockPlanner.LOCKS.forEach(id -> names.add(id.toUpperCase(Locale.ROOT).replace('-', '_')));
    List<String> locks = new ArrayList<>();
    for (ConfigNode lock : list.items()) {
      lock.members(List.of("name", "skip"));
      if (!lock.isSkipped()) {
        ConfigNode name = lock.required("name");
        String known =
            name.blaming(
                () -> Names.choose("lock", name.scalar().replace('-', '_'), names, n -> n));
        locks.add(LOCK_ALIASES.getOrDefault(known, known.replace('_', '-')));
      }
    }
    return locks;
  }

  private static List<String> profilers(ConfigNode params) {
    return params.members(List.of("async", "jfr")).stream()
        .filter(profiler -> !profiler.isNull())
        .map(
            profiler ->
                profiler.key().strip().toLowerCase(Locale.ROOT)
                    + ":"
                    + profiler.blaming(profiler::scalar))
        .toList();
  }
}
