package org.bankbench.bench.measure.jmh;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.bankbench.bench.measure.SuiteHarness;
import org.bankbench.bench.measure.fork.RoundBenchmark;
import org.bankbench.bench.measure.fork.TurnProfiler;
import org.bankbench.bench.measure.schedule.ForkPlan;
import org.bankbench.bench.plan.Effort;
import org.bankbench.bench.plan.Threading.ThreadKind;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** What JMH is told about one fork. */
final class JmhOptions {
  /**
   * JMH's own time-out is of no use: it only interrupts, which a deadlocked bank ignores, and it
   * would count the wait for a turn. {@link ForkTimeout} replaces it.
   */
  private static final TimeValue NEVER = TimeValue.days(365);

  /** A thread that the subject left running would otherwise hold up the JVM's end for 30 s. */
  private static final List<String> PROMPT_EXIT =
      List.of("-Djmh.shutdownTimeout=2", "-Djmh.shutdownTimeout.step=2");

  static {
    // JMH's lock is one file for all users, and one left by somebody else would stop every run.
    System.setProperty("jmh.ignoreLock", "true");
  }

  private JmhOptions() {}

  /** Profilers leave their files in {@code profileFolder}. */
  static Options of(ForkPlan fork, List<String> jvmFlags, Path profileFolder) {
    Optional<Class<?>> operations = SuiteHarness.of(fork.any()).operationBenchmark();
    List<String> flags =
        new ArrayList<>(fork.effort().profilers().isEmpty() ? PROMPT_EXIT : List.of());
    flags.addAll(jvmFlags);
    if (operations.isPresent() && fork.any().threading().kind() == ThreadKind.VIRTUAL) {
      flags.add("-Djmh.executor=VIRTUAL");
    }
    Effort effort = fork.effort();
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(Pattern.quote(operations.orElse(RoundBenchmark.class).getName()))
            .mode(Mode.Throughput)
            .timeUnit(TimeUnit.SECONDS)
            .threads(operations.isPresent() ? fork.mostThreads() : 1)
            .syncIterations(operations.isPresent())
            .forks(1)
            .warmupIterations(fork.warmupTurns())
            .warmupTime(TimeValue.milliseconds(effort.iterationMillis()))
            .measurementIterations(fork.laterTurns())
            .measurementTime(TimeValue.milliseconds(effort.iterationMillis()))
            .timeout(NEVER)
            .jvmArgs(flags.toArray(String[]::new))
            .shouldFailOnError(true)
            // Added first, so that no other profiler sees the wait for a turn or the audit.
            .addProfiler(TurnProfiler.class);
    Profilers.of(effort, profileFolder)
        .forEach(p -> options.addProfiler(p.getKlass(), p.getOpts()));
    return options.build();
  }
}
