package org.bankbench.bench.measure.fork;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.bankbench.bench.plan.BankWorkload;
import org.bankbench.bench.plan.BroadcastWorkload;
import org.bankbench.bench.plan.LockWorkload;
import org.bankbench.toolkit.ChildJvm;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.runner.IterationType;

/**
 * Creates the fork's {@link Trial} and reports its counts as JMH results. Unlike {@code @Setup} and
 * {@code @TearDown}, a profiler's hooks run with no worker spinning and outside the other
 * profilers, so funding and auditing show in nobody's figures.
 */
public final class TrialProfiler implements InternalProfiler {
  /** Starts the label of each result; a {@code Metric}'s name follows. */
  public static final String LABEL_PREFIX = "trial.";

  /** Written once, before any worker starts. */
  private static volatile @Nullable Trial trial;

  static Trial current() {
    return Objects.requireNonNull(trial, "the benchmark needs the TrialProfiler");
  }

  @Override
  public String getDescription() {
    return "sets up and audits a bankbench trial";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    if (trial == null) {
      ChildJvm.exitWithOwner();
      try {
        begin(Order.readFrom(Path.of(benchmark.getParam(Order.PARAMETER))));
      } catch (RuntimeException | Error e) {
        throw WrongResult.from(e);
      }
    }
  }

  @Override
  public Collection<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    // If a worker threw, its counts are missing, and JMH is about to report the real cause.
    if (result.getRawPrimaryResults().size() < benchmark.getThreads()) {
      return List.of();
    }
    if (iteration.getType() == IterationType.WARMUP) {
      Quiet.await();
    }
    try {
      return current().finishIteration(result.getMetadata().getAllOps()).entrySet().stream()
          .map(
              e ->
                  new ScalarResult(
                      LABEL_PREFIX + e.getKey().name(), e.getValue(), "", AggregationPolicy.AVG))
          .toList();
    } catch (RuntimeException | Error e) {
      throw WrongResult.from(e);
    }
  }

  private static void begin(Order order) {
    Pinning.pinCarriers(order.point().threading());
    trial =
        switch (order.point().workload()) {
          case BankWorkload banks -> new BankTrial(order, banks);
          case LockWorkload locks -> new LockTrial(order, locks);
          case BroadcastWorkload broadcast -> new BroadcastTrial(order.point(), broadcast);
        };
  }
}
