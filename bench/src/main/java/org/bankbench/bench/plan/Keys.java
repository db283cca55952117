package org.bankbench.bench.plan;

import static org.bankbench.bench.plan.Parsers.decimal;
import static org.bankbench.bench.plan.Parsers.integer;
import static org.bankbench.bench.plan.Parsers.oneOf;
import static org.bankbench.bench.plan.Setting.Shape.LIST;
import static org.bankbench.bench.plan.Setting.Shape.ONE;
import static org.bankbench.bench.plan.Setting.Shape.PATHS;
import static org.bankbench.bench.plan.Setting.Shape.REPEATED;
import static org.bankbench.bench.plan.Setting.Shape.SWITCH;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.bankbench.api.BankRegistry;
import org.bankbench.broadcast.ChannelKind;
import org.bankbench.toolkit.Names;

/** Every {@link Setting}, in the order of the help. */
public final class Keys {
  /** Stands for every registered subject in a list of names. */
  static final String EVERY = "all";

  private static final List<Setting<?>> ALL = new ArrayList<>();
  private static final Set<Suite> SHARED = Set.of(Suite.values());
  private static final Set<Suite> FOR_BANKS = Set.of(Suite.BANKS);
  private static final Set<Suite> FOR_LOCKS = Set.of(Suite.LOCKS);
  private static final Set<Suite> FOR_BROADCAST = Set.of(Suite.BROADCAST);

  static final Setting<String> BANKS =
      key(
          "banks",
          LIST,
          "NAME",
          FOR_BANKS,
          text -> subject("bank", text, BankRegistry.load().names()),
          "Banks to compare, or 'all'; see 'bankbench list'. Default: some of every family.");
  static final Setting<UserFile> BANK_FILE =
      key(
          "bank-file",
          PATHS,
          "PATH",
          FOR_BANKS,
          Parsers::file,
          "Your own bank, measured beside the others: a .java file, a source folder or a jar.");
  static final Setting<NamedWorkload> BANK_WORKLOAD =
      key(
          "workload",
          LIST,
          "NAME",
          FOR_BANKS,
          oneOf("workload", NamedWorkload.values()),
          "transfer (default), mixed, read-heavy, hot, audit or disjoint.");
  static final Setting<Integer> ACCOUNTS =
      key(
          "accounts",
          LIST,
          "N",
          FOR_BANKS,
          integer(1, 50_000_000),
          "Numbers of accounts. Default: 1024, and also 4 if no workload is given.");
  static final Setting<Mix> MIX =
      key(
          "mix",
          ONE,
          "OP=N,..",
          FOR_BANKS,
          Parsers::mix,
          "Your own weights for read, deposit, withdraw, transfer and total.");
  static final Setting<Double> SKEW =
      key(
          "skew",
          LIST,
          "S",
          FOR_BANKS,
          decimal(0, 3),
          "Zipf exponents for the choice of account; 0 is uniform.");
  static final Setting<Integer> LOCAL_WORK =
      key(
          "local-work",
          LIST,
          "N",
          FOR_BANKS,
          integer(0, 10_000_000),
          "Tokens of private work between operations, each about 2 ns.");
  static final Setting<Integer> HARDWARE_ATTEMPTS =
      key(
          "hardware-attempts",
          LIST,
          "N",
          FOR_BANKS,
          integer(0, 10_000),
          "Measures each HTM bank once for each limit on attempts; 0 forces the fallback.");
  static final Setting<Boolean> LATENCY =
      key(
          "latency",
          SWITCH,
          "",
          FOR_BANKS,
          Parsers::truth,
          "Also samples latency percentiles, in forks of their own; doubles the time.");

  static final Setting<String> LOCKS =
      key(
          "locks",
          LIST,
          "NAME",
          FOR_LOCKS,
          text -> subject("lock", text, LockPlanner.LOCKS),
          "Locks to compare; see 'bankbench list'. Default: all.");
  static final Setting<LockWorkload.Kind> LOCK_WORKLOAD =
      key(
          "workload",
          LIST,
          "NAME",
          FOR_LOCKS,
          oneOf("workload", LockWorkload.Kind.values()),
          "consume-cpu (default), matrix, text or factorial.");
  static final Setting<Integer> INSIDE =
      key(
          "inside",
          LIST,
          "N",
          FOR_LOCKS,
          integer(0, 100_000_000),
          "Work under the lock: tokens (default 1000), or the side of a matrix (default 15).");
  static final Setting<Integer> OUTSIDE =
      key(
          "outside",
          LIST,
          "N",
          FOR_LOCKS,
          integer(0, 100_000_000),
          "Work between acquisitions. Default: 0, and also a low-contention size if --inside is not given.");
  static final Setting<Double> INSIDE_PERCENT =
      key(
          "inside-percent",
          LIST,
          "PCT",
          FOR_LOCKS,
          decimal(0.1, 99.9),
          "For factorial: the shares of time under the lock. Default: 85,8,0.5.");
  static final Setting<Boolean> YIELD =
      key(
          "yield",
          SWITCH,
          "",
          FOR_LOCKS,
          Parsers::truth,
          "Yields before locking and before unlocking. Default: on for consume-cpu and matrix.");
  static final Setting<Integer> YIELDS_BEFORE =
      key(
          "yields-before",
          ONE,
          "N",
          FOR_LOCKS,
          integer(0, 1_000),
          "Yields before locking, whatever --yield says.");
  static final Setting<Integer> ACTIONS =
      key(
          "actions",
          ONE,
          "N",
          FOR_LOCKS,
          integer(1, 2_000_000_000),
          "Acquisitions in a round (for generated text, lines of ten words). Default: about half an iteration's worth.");
  static final Setting<UserFile> TEXT_FILE =
      key(
          "text-file",
          PATHS,
          "PATH",
          FOR_LOCKS,
          Parsers::textFile,
          "For text: counts the words of this file instead of generated ones.");
  static final Setting<LockWorkload.Waiting> WAITING =
      key(
          "waiting",
          ONE,
          "HOW",
          FOR_LOCKS,
          oneOf("way of waiting", LockWorkload.Waiting.values()),
          "spin or spin-then-park. Default: spin only for factorial with a CPU for each thread.");
  static final Setting<Integer> SIMULATE_NODES =
      key(
          "simulate-nodes",
          ONE,
          "N",
          FOR_LOCKS,
          integer(2, 64),
          "Pretends that there are N NUMA nodes. Shows locality; says nothing about speed.");

  static final Setting<String> CHANNELS =
      key(
          "channels",
          LIST,
          "NAME",
          FOR_BROADCAST,
          text -> subject("channel", text, BroadcastPlanner.CHANNELS),
          "Channels to compare; see 'bankbench list'. Default: all.");
  static final Setting<Integer> RECEIVERS =
      key(
          "receivers",
          LIST,
          "N",
          FOR_BROADCAST,
          integer(1, 1_000_000),
          "Numbers of receivers, a thread each; the same as --threads. Default: 10,100,1000,10000.");
  static final Setting<Integer> SENDERS =
      key(
          "senders",
          LIST,
          "N",
          FOR_BROADCAST,
          integer(1, 1_024),
          "Numbers of senders. Default: 1,4.");
  static final Setting<Integer> CAPACITY =
      key(
          "capacity",
          ONE,
          "N",
          FOR_BROADCAST,
          integer(1, ChannelKind.MAX_CAPACITY),
          "Messages that the channel keeps, rounded up to a power of two. Default: 1024.");
  static final Setting<Integer> BURST =
      key(
          "burst",
          LIST,
          "N",
          FOR_BROADCAST,
          integer(1, 10_000),
          "Messages that a sender sends before it yields. Default: 1.");
  static final Setting<Integer> DELIVERIES =
      key(
          "deliveries",
          ONE,
          "N",
          FOR_BROADCAST,
          integer(1, 2_000_000_000),
          "Messages times receivers in a round. Default: about half an iteration's worth.");

  static final Setting<Integer> THREADS =
      key(
          "threads",
          LIST,
          "N",
          SHARED,
          integer(1, 1_000_000),
          "Thread counts; a channel's are its receivers. Default otherwise: 1 up to the CPUs, and also 64 for locks on virtual threads.");
  static final Setting<Threading.Kind> THREAD_KIND =
      key(
          "thread-kind",
          ONE,
          "KIND",
          SHARED,
          oneOf("thread kind", Threading.Kind.values()),
          "platform or virtual. Default: platform for banks and the locks' factorial workload, otherwise virtual.");
  static final Setting<Integer> CARRIERS =
      key(
          "carriers",
          ONE,
          "N",
          SHARED,
          integer(1, 4_096),
          "Carriers for virtual threads, which it implies. Default: one for each CPU.");
  static final Setting<Boolean> PIN =
      key(
          "pin",
          SWITCH,
          "",
          SHARED,
          Parsers::truth,
          "Binds each platform thread or carrier to one of the allowed CPUs.");
  static final Setting<Preset> PRESET =
      key(
          "preset",
          ONE,
          "NAME",
          SHARED,
          oneOf("preset", Preset.values()),
          "quick (default), standard or thorough: sets the next four options.");
  static final Setting<Integer> FORKS =
      key(
          "forks",
          ONE,
          "N",
          SHARED,
          integer(1, 1_000),
          "Fresh JVMs for each point. Intervals need at least 2.");
  static final Setting<Integer> WARMUP_ITERATIONS =
      key(
          "warmup-iterations",
          ONE,
          "N",
          SHARED,
          integer(0, 1_000),
          "Iterations in each fork that do not count.");
  static final Setting<Integer> ITERATIONS =
      key("iterations", ONE, "N", SHARED, integer(1, 1_000), "Iterations in each fork that count.");
  static final Setting<Long> ITERATION_TIME =
      key(
          "iteration-time",
          ONE,
          "TIME",
          SHARED,
          Parsers::millis,
          "The length of an iteration, such as 500ms or 2s.");
  static final Setting<Long> TIMEOUT =
      key(
          "timeout",
          ONE,
          "TIME",
          SHARED,
          Parsers::millis,
          "How far an iteration may overrun before it counts as hung. Default: 20s, more for big work.");
  static final Setting<Long> SEED =
      key(
          "seed",
          ONE,
          "N",
          SHARED,
          Parsers.whole(Long.MIN_VALUE, Long.MAX_VALUE),
          "Seeds the workloads. Default: 1.");
  static final Setting<Boolean> ALLOCATION =
      key(
          "allocation",
          SWITCH,
          "",
          SHARED,
          Parsers::truth,
          "Also measures bytes allocated for each operation.");
  static final Setting<String> PROFILER =
      key(
          "profiler",
          REPEATED,
          "NAME",
          SHARED,
          Parsers::text,
          "A JMH profiler, such as gc, stack, perfnorm or jfr; NAME:OPTIONS passes options. Its output goes to profiles/ beside the report.");
  static final Setting<String> JVM_FLAG =
      key(
          "jvm-flag",
          REPEATED,
          "FLAG",
          SHARED,
          Parsers::text,
          "A flag for every measured JVM, as in --jvm-flag=-XX:+UseParallelGC.");
  static final Setting<String> TITLE =
      key("title", ONE, "TEXT", SHARED, Parsers::text, "Your own name for the scenario.");

  private Keys() {}

  /** Returns the settings that an experiment of one suite understands. */
  public static List<Setting<?>> of(Suite suite) {
    return ALL.stream().filter(setting -> setting.suites().contains(suite)).toList();
  }

  /** Returns the other settings that one decides, and so overrides together with its own kind. */
  static List<Setting<?>> decidedBy(Setting<?> setting) {
    if (setting.equals(PRESET)) {
      return List.of(FORKS, WARMUP_ITERATIONS, ITERATIONS, ITERATION_TIME);
    }
    if (setting.equals(THREADS)) {
      return List.of(RECEIVERS);
    }
    return setting.equals(RECEIVERS) ? List.of(THREADS) : List.of();
  }

  private static <T> Setting<T> key(
      String name,
      Setting.Shape shape,
      String valueLabel,
      Set<Suite> suites,
      Function<String, T> parser,
      String help) {
    Setting<T> setting = new Setting<>(name, shape, valueLabel, suites, parser, help);
    ALL.add(setting);
    return setting;
  }

  private static String subject(String kind, String text, List<String> names) {
    return text.equalsIgnoreCase(EVERY) ? EVERY : Names.choose(kind, text, names, name -> name);
  }
}
