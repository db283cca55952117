package org.bankbench.bench.config;

import static org.bankbench.bench.config.Parsers.integer;
import static org.bankbench.bench.config.Parsers.oneOf;

import java.util.List;
import org.bankbench.bench.plan.Threading.ThreadKind;

/** The settings that every suite has. */
public final class CommonSettings {
  public static final Setting<Integer> THREADS =
      Setting.list("threads", "N", integer(1, 1_000_000))
          .describedAs(
              "Thread counts; a channel's are its receivers. Default otherwise: 1 up to the CPUs,"
                  + " and for locks on virtual threads also 64, or two for each carrier.");
  static final Setting<ThreadKind> THREAD_KIND =
      Setting.one("thread-kind", "KIND", oneOf("thread kind", ThreadKind.values()))
          .describedAs(
              "platform or virtual. Default: platform for banks and the locks' factorial workload,"
                  + " otherwise virtual.");
  static final Setting<Integer> CARRIERS =
      Setting.one("carriers", "N", integer(1, 4_096))
          .describedAs(
              "Carriers for virtual threads, which it implies. Default: one for each CPU.");
  public static final Setting<Boolean> PIN =
      Setting.toggle("pin")
          .describedAs(
              "Binds each platform thread or carrier to one CPU: socket by socket, and"
                  + " hyper-threads last.");
  public static final Setting<Integer> FORKS =
      Setting.one("forks", "N", integer(1, 1_000))
          .describedAs("Fresh JVMs for each point. Intervals need at least 2.");
  public static final Setting<Integer> WARMUP_ITERATIONS =
      Setting.one("warmup-iterations", "N", integer(0, 1_000))
          .describedAs("Iterations of a point, in each fork, that do not count.");
  public static final Setting<Integer> ITERATIONS =
      Setting.one("iterations", "N", integer(1, 1_000))
          .describedAs("Iterations of a point, in each fork, that count.");
  static final Setting<Long> ITERATION_TIME =
      Setting.one("iteration-time", "TIME", Parsers::millis)
          .describedAs("The length of an iteration, which is one turn, such as 50ms or 2s.");
  public static final Setting<Preset> PRESET =
      Setting.one("preset", "NAME", oneOf("preset", Preset.values()))
          .describedAs("quick, standard or thorough: sets the next four options.")
          .byDefault("quick")
          .superseding(FORKS, WARMUP_ITERATIONS, ITERATIONS, ITERATION_TIME);
  public static final Setting<Long> TIME_BUDGET =
      Setting.one("time-budget", "TIME", Parsers::millis)
          .describedAs(
              "Adds forks, and so narrows the intervals, for this long in all, such as 10m. --forks"
                  + " is then the fewest.")
          .superseding(FORKS);
  static final Setting<Boolean> ISOLATED =
      Setting.toggle("isolated")
          .describedAs(
              "Measures one fork after another, each with one point, in place of taking turns."
                  + " --profiler implies it.");
  static final Setting<Long> TIMEOUT =
      Setting.one("timeout", "TIME", Parsers::millis)
          .describedAs(
              "How far an iteration may overrun before it counts as hung; big work gets more.")
          .byDefault("20s");
  public static final Setting<Long> SEED =
      Setting.one("seed", "N", Parsers.whole(Long.MIN_VALUE, Long.MAX_VALUE))
          .describedAs("Seeds the workloads and the order of turns.")
          .byDefault("1");
  public static final Setting<Boolean> ALLOCATION =
      Setting.toggle("allocation").describedAs("Also measures bytes allocated for each operation.");
  public static final Setting<String> PROFILER =
      Setting.of("profiler", Setting.Shape.REPEATED, "NAME", Parsers::text)
          .describedAs(
              "A JMH profiler, such as gc, stack, perfnorm or jfr; NAME:OPTIONS passes options. Its"
                  + " output goes to profiles/ beside the report.");
  static final Setting<String> JVM_FLAG =
      Setting.of("jvm-flag", Setting.Shape.REPEATED, "FLAG", Parsers::text)
          .describedAs("A flag for every measured JVM, as in --jvm-flag=-XX:+UseParallelGC.");
  public static final Setting<String> TITLE =
      Setting.one("title", "TEXT", Parsers::text).describedAs("Your own name for the scenario.");

  /** Not in {@link #ALL}: only a suite whose calls can be timed one by one can offer it. */
  public static final Setting<Boolean> LATENCY =
      Setting.toggle("latency")
          .describedAs(
              "Also times every call at full speed, in turns of their own. That hides queues; see --rate.");

  /** In the order of the help. */
  static final List<Setting<?>> ALL =
      List.of(
          THREADS,
          THREAD_KIND,
          CARRIERS,
          PIN,
          PRESET,
          FORKS,
          WARMUP_ITERATIONS,
          ITERATIONS,
          ITERATION_TIME,
          TIME_BUDGET,
          ISOLATED,
          TIMEOUT,
          SEED,
          ALLOCATION,
          PROFILER,
          JVM_FLAG,
          TITLE);

  private CommonSettings() {}
}
