package org.bankbench.bench.measure;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bankbench.bench.measure.fork.BankBenchmark;
import org.bankbench.bench.measure.fork.Order;
import org.bankbench.bench.measure.fork.RoundBenchmark;
import org.bankbench.bench.measure.fork.TrialProfiler;
import org.bankbench.bench.measure.fork.WrongResult;
import org.bankbench.bench.plan.Effort;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.plan.Suite;
import org.bankbench.bench.plan.Threading;
import org.bankbench.bench.results.Fork;
import org.bankbench.bench.results.Metric;
import org.bankbench.bench.results.Status;
import org.bankbench.toolkit.AtomicFiles;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.util.Statistics;

/**
 * Measures one point in one fresh JVM.
 *
 * @param profileFolder where profilers leave text and files
 */
record JmhFork(Point point, Path orderFile, List<String> jvmFlags, Path profileFolder) {
  /** A slow subject may need this many times the guess for a round. */
  private static final int ROUND_MARGIN = 50;

  private static final String ALLOCATION_LABEL = "gc.alloc.rate.norm";

  static {
    // JMH's lock is one file for all users, and one left by somebody else would stop every run.
    System.setProperty("jmh.ignoreLock", "true");
  }

  Fork measure() throws ForkFailure {
    ChainedOptionsBuilder options = options(Mode.Throughput, TimeUnit.SECONDS);
    Profilers.of(point.effort(), profileFolder)
        .forEach(p -> options.addProfiler(p.getKlass(), p.getOpts()));
    ForkWatch watch = new ForkWatch(patience());
    BenchmarkResult result = run(options, watch);
    List<Double> warmups =
        watch.warmups().stream()
            .map(w -> sample(w).getOrDefault(Metric.OPS_PER_SECOND, 0.0))
            .toList();
    return new Fork(
        warmups,
        result.getIterationResults().stream().map(JmhFork::sample).toList(),
        point.effort().latency() ? latency() : Map.of(),
        point.effort().profilers().isEmpty() ? Map.of() : profile(result));
  }

  /** Timing single operations slows them, so it gets a JVM of its own. */
  private Map<Metric, Double> latency() throws ForkFailure {
    Statistics times =
        run(options(Mode.SampleTime, TimeUnit.NANOSECONDS), new ForkWatch(patience()))
            .getPrimaryResult()
            .getStatistics();
    return Map.of(
        Metric.LATENCY_P50_NS, times.getPercentile(50),
        Metric.LATENCY_P90_NS, times.getPercentile(90),
        Metric.LATENCY_P99_NS, times.getPercentile(99),
        Metric.LATENCY_P999_NS, times.getPercentile(99.9));
  }

  private ChainedOptionsBuilder options(Mode mode, TimeUnit unit) {
    boolean banks = point.workload().suite() == Suite.BANKS;
    List<String> flags = new ArrayList<>(jvmFlags);
    if (banks && point.threading().kind() == Threading.Kind.VIRTUAL) {
      flags.add("-Djmh.executor=VIRTUAL");
    }
    Effort effort = point.effort();
    return new OptionsBuilder()
        .include(Pattern.quote((banks ? BankBenchmark.class : RoundBenchmark.class).getName()))
        .param(Order.PARAMETER, orderFile.toString())
        .mode(mode)
        .timeUnit(unit)
        .threads(banks ? point.threads() : 1)
        .syncIterations(banks)
        .forks(1)
        .warmupIterations(effort.warmupIterations())
        .warmupTime(TimeValue.milliseconds(effort.iterationMillis()))
        .measurementIterations(effort.iterations())
        .measurementTime(TimeValue.milliseconds(effort.iterationMillis()))
        .timeout(TimeValue.milliseconds(2 * patience().toMillis()))
        .jvmArgs(flags.toArray(String[]::new))
        .shouldFailOnError(true)
        // First to start and last to stop, so that no other profiler sees the audit.
        .addProfiler(TrialProfiler.class);
  }

  private Duration patience() {
    double rounds = ROUND_MARGIN * point.workload().roundSeconds(1);
    return Duration.ofMillis(
        point.effort().timeoutMillis() + point.effort().iterationMillis() + (long) (rounds * 1e3));
  }

  private static BenchmarkResult run(ChainedOptionsBuilder options, ForkWatch watch)
      throws ForkFailure {
    watch.start();
    try {
      BenchmarkResult result =
          new Runner(options.build(), watch).runSingle().getBenchmarkResults().iterator().next();
      if (result.getIterationResults().size() < result.getParams().getMeasurement().getCount()) {
        throw new RunnerException("the fork ended early");
      }
      return result;
    } catch (RunnerException | RuntimeException e) {
      throw watch.verdict().orElseGet(() -> new ForkFailure(Status.INVALID, explain(e, watch)));
    } finally {
      watch.close();
    }
  }

  private static String explain(Throwable failure, ForkWatch watch) {
    return causes(failure)
        .filter(WrongResult.class::isInstance)
        .map(wrong -> String.valueOf(wrong.getMessage()))
        .findFirst()
        .orElseGet(
            () ->
                "its JVM exited or crashed"
                    + watch.firstWords().map(words -> ": " + words).orElse(""));
  }

  private static Stream<Throwable> causes(Throwable thrown) {
    Stream<Throwable> below =
        Stream.concat(Stream.ofNullable(thrown.getCause()), Stream.of(thrown.getSuppressed()));
    return Stream.concat(Stream.of(thrown), below.flatMap(JmhFork::causes));
  }

  private static Map<Metric, Double> sample(IterationResult iteration) {
    Map<Metric, Double> sample = new EnumMap<>(Metric.class);
    for (Metric metric : Metric.values()) {
      secondary(iteration, TrialProfiler.LABEL_PREFIX + metric.name())
          .ifPresent(value -> sample.put(metric, value));
    }
    secondary(iteration, ALLOCATION_LABEL)
        .ifPresent(
            bytes ->
                sample.put(Metric.ALLOCATED_BYTES, bytes * iteration.getMetadata().getAllOps()));
    return sample;
  }

  private static Optional<Double> secondary(IterationResult iteration, String label) {
    Result<?> result = iteration.getSecondaryResults().get(label);
    return Optional.ofNullable(result).map(found -> found.getScore()).filter(Double::isFinite);
  }

  /** Returns the profilers' numbers, and saves their text. */
  private Map<String, Double> profile(BenchmarkResult fork) {
    Map<String, Double> figures = new TreeMap<>();
    StringBuilder text = new StringBuilder();
    for (Result<?> result : fork.getSecondaryResults().values()) {
      if (result.getLabel().startsWith(TrialProfiler.LABEL_PREFIX)) {
        continue;
      }
      if (Double.isFinite(result.getScore())) {
        figures.put(result.getLabel() + " (" + result.getScoreUnit() + ")", result.getScore());
        text.append(result.getLabel()).append(": ").append(result).append('\n');
      } else {
        text.append(result.extendedInfo()).append('\n');
      }
    }
    AtomicFiles.write(profileFolder.resolve("profile.txt"), point.describe() + "\n\n" + text);
    return figures;
  }
}
