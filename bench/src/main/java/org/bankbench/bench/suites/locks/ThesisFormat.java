package org.bankbench.bench.suites.locks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.bankbench.bench.config.CommonSettings;
import org.bankbench.bench.config.ConfigFile;
import org.bankbench.bench.config.ConfigNode;
import org.bankbench.bench.config.Configuration;
import org.bankbench.bench.config.Request;
import org.bankbench.bench.config.Setting;
import org.bankbench.bench.config.Settings;
import org.bankbench.bench.machine.Host;
import org.bankbench.bench.suites.locks.LockWorkload.WorkKind;
import org.bankbench.toolkit.Names;

/**
 * Reads the settings files of Korobeinikov's NUMA_MCS benchmarks. As there, threads are virtual,
 * carriers are pinned, a thread yields once before locking, and it yields inside only if told to.
 */
final class ThesisFormat {
  /** The top-level key that marks such a file. */
  static final String KEY = "benches";

  private static final Map<String, WorkKind> BENCHES =
      Map.of("consumeCpu", WorkKind.CONSUME_CPU, "matrix", WorkKind.MATRIX, "text", WorkKind.TEXT);

  private static final Map<String, String> LOCK_ALIASES =
      Map.of(
          "UNFAIR_REENTRANT", "reentrant", "FAIR_REENTRANT", "reentrant-fair", "VNA", "numa-mcs");

  private static final Map<String, Setting<?>> SETTINGS = new LinkedHashMap<>();

  static {
    SETTINGS.put("title", CommonSettings.TITLE);
    SETTINGS.put("actionsCount", LockSettings.ACTIONS);
    SETTINGS.put("beforeCpuTokens", LockSettings.OUTSIDE);
    SETTINGS.put("inCpuTokens", LockSettings.INSIDE);
    SETTINGS.put("beforeMatrixSize", LockSettings.OUTSIDE);
    SETTINGS.put("inMatrixSize", LockSettings.INSIDE);
    SETTINGS.put("yieldsBefore", LockSettings.YIELDS_BEFORE);
    SETTINGS.put("yieldInCrit", LockSettings.YIELD);
    SETTINGS.put("threads", CommonSettings.THREADS);
    SETTINGS.put("warmupIterations", CommonSettings.WARMUP_ITERATIONS);
    SETTINGS.put("measurementIterations", CommonSettings.ITERATIONS);
    SETTINGS.put("forks", CommonSettings.FORKS);
  }

  private ThesisFormat() {}

  static Configuration read(ConfigNode root, LockSuite suite) {
    root.members(List.of(KEY));
    List<String> notes = new ArrayList<>();
    List<String> payloadKeys = new ArrayList<>(SETTINGS.keySet());
    payloadKeys.addAll(List.of("locks", "skip", "threadsFrom", "profilerParams"));
    List<Request> requests = new ArrayList<>();
    for (ConfigNode bench : root.required(KEY).items()) {
      bench.members(List.of("name", "payload"));
      ConfigNode payload = bench.required("payload");
      // A skipped bench may be of a kind, or name locks, that only the thesis's own code has.
      if (!payload.isSkipped()) {
        payload.members(payloadKeys);
        List<String> locks = locks(payload.required("locks"), notes);
        if (!locks.isEmpty()) {
          Settings settings =
              settings(kind(bench.required("name")), payload).with(LockSettings.LOCKS, locks);
          requests.add(new Request(suite, settings, bench.origin()));
        }
      }
    }
    return new Configuration(requests, notes);
  }

  private static WorkKind kind(ConfigNode name) {
    List<Map.Entry<String, WorkKind>> benches =
        BENCHES.entrySet().stream().sorted(Map.Entry.comparingByKey()).toList();
    return name.blaming(() -> Names.choose("bench", name.scalar(), benches, Map.Entry::getKey))
        .getValue();
  }

  private static Settings settings(WorkKind kind, ConfigNode payload) {
    Settings settings =
        Settings.NONE
            .with(LockSettings.WORKLOAD, List.of(kind.label()))
            .with(CommonSettings.PIN, List.of("true"))
            .with(LockSettings.YIELD, List.of("false"))
            .with(LockSettings.YIELDS_BEFORE, List.of(kind == WorkKind.TEXT ? "0" : "1"));
    if (kind != WorkKind.TEXT) {
      settings = settings.with(LockSettings.INSIDE, List.of("0"));
    }
    for (Map.Entry<String, Setting<?>> field : SETTINGS.entrySet()) {
      ConfigNode member = payload.find(field.getKey()).orElse(null);
      if (member != null) {
        settings = ConfigFile.with(settings, field.getValue(), member);
      }
    }
    settings = settings.with(CommonSettings.THREADS, threads(settings, payload));
    List<String> profilers =
        payload.find("profilerParams").map(ThesisFormat::profilers).orElse(List.of());
    return profilers.isEmpty() ? settings : settings.with(CommonSettings.PROFILER, profilers);
  }

  private static List<String> threads(Settings settings, ConfigNode payload) {
    int least =
        payload
            .find("threadsFrom")
            .map(
                from ->
                    from.blaming(
                        () -> CommonSettings.THREADS.parser().apply(from.scalar().strip())))
            .orElse(1);
    List<String> threads =
        settings.all(CommonSettings.THREADS, usualThreads(Host.current().cpus())).stream()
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

  /** The thesis had many experimental locks that we lack; the rest can be measured without them. */
  private static List<String> locks(ConfigNode list, List<String> notes) {
    List<String> names = new ArrayList<>(LOCK_ALIASES.keySet().stream().sorted().toList());
    LockSettings.NAMES.forEach(id -> names.add(id.toUpperCase(Locale.ROOT).replace('-', '_')));
    List<String> locks = new ArrayList<>();
    for (ConfigNode lock : list.items()) {
      lock.members(List.of("name", "skip"));
      if (!lock.isSkipped()) {
        ConfigNode name = lock.required("name");
        String typed = name.blaming(name::scalar).strip();
        String spelled = typed.toUpperCase(Locale.ROOT).replace('-', '_');
        if (names.contains(spelled)) {
          locks.add(LOCK_ALIASES.getOrDefault(spelled, spelled.replace('_', '-')));
        } else {
          notes.add(name.origin() + ": left out: " + Names.unknown("lock", typed, names));
        }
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
