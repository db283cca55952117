package org.bankbench.bench.measure.fork;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.bankbench.bench.plan.LockWorkload;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Calibration;
import org.bankbench.bench.results.Metric;
import org.bankbench.locks.LockKind;
import org.bankbench.locks.Topology;
import org.bankbench.locks.WaitPolicy;

/** Rounds of a lock workload. */
final class LockTrial extends RoundTrial {
  private final LockWorkload workload;
  private final Topology topology;
  private final Supplier<Lock> locks;
  private final LockGame game;

  LockTrial(Order order, LockWorkload workload) {
    this.workload = workload;
    topology =
        workload.simulatedNodes() > 0
            ? Topology.simulated(workload.simulatedNodes())
            : Topology.system();
    String id = order.point().subject().implementation();
    LockKind kind =
        Arrays.stream(LockKind.values())
            .filter(lock -> lock.id().equals(id))
            .findFirst()
            .orElseThrow();
    WaitPolicy waiting =
        switch (workload.waiting()) {
          case SPIN -> WaitPolicy.SPIN;
          case SPIN_THEN_PARK -> WaitPolicy.SPIN_THEN_PARK;
        };
    locks = () -> kind.create(waiting, topology);
    game = game(order, workload);
  }

  @Override
  Map<Metric, Double> play() throws InterruptedException {
    return game.play(() -> new Guard(locks.get(), workload, null));
  }

  @Override
  public Map<Metric, Double> finishIteration(long invocations) {
    Map<Metric, Double> sample = super.finishIteration(invocations);
    if (topology.nodes() > 1) {
      followHandOvers(sample);
    }
    return sample;
  }

  /** Asking for the node under the lock takes time, so this is an extra round that is not timed. */
  private void followHandOvers(Map<Metric, Double> sample) {
    List<Guard> guards = new ArrayList<>();
    try {
      game.play(
          () -> {
            guards.add(new Guard(locks.get(), workload, topology));
            return guards.getLast();
          });
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
    double handOvers = guards.stream().mapToDouble(guard -> (double) guard.handOvers).sum();
    if (handOvers > 0) {
      sample.put(
          Metric.CROSS_NODE_RATIO,
          guards.stream().mapToDouble(guard -> (double) guard.crossings).sum() / handOvers);
    }
  }

  private static LockGame game(Order order, LockWorkload workload) {
    Point point = order.point();
    long seed = order.seed();
    return switch (workload.kind()) {
      case CONSUME_CPU ->
          new OneLockGame(
              point,
              workload,
              new Work.Tokens(workload.inside()),
              _ -> new Work.Tokens(workload.outside()));
      case MATRIX ->
          new OneLockGame(
              point,
              workload,
              new Work.MatrixProduct(workload.inside(), seed),
              _ -> new Work.MatrixProduct(workload.outside(), seed));
      case FACTORIAL -> {
        Calibration sizes = Objects.requireNonNull(order.calibration());
        yield new OneLockGame(
            point,
            workload,
            new Work.Factorial(sizes.inside()),
            _ -> new Work.Factorial(sizes.outside()));
      }
      case TEXT -> new WordCountGame(point, workload, seed);
    };
  }
}
