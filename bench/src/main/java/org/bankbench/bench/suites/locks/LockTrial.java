package org.bankbench.bench.suites.locks;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.bankbench.bench.measure.fork.CallStream;
import org.bankbench.bench.measure.fork.RoundTrial;
import org.bankbench.bench.measure.fork.TrialFactory;
import org.bankbench.bench.measure.fork.UserCode;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Calibration;
import org.bankbench.bench.results.Metric;
import org.bankbench.locks.LockKind;
import org.bankbench.locks.Topology;
import org.bankbench.locks.WaitPolicy;
import org.bankbench.toolkit.userlock.LockAdapter;
import org.jspecify.annotations.Nullable;

/** Rounds of a lock workload. */
final class LockTrial extends RoundTrial {
  /** Where a fork finds the user's lock. */
  record OwnLock(String className, List<String> classPath) implements Serializable {}

  /** A {@code factorial} point comes with its calibration. */
  record LockTrialFactory(
      Point point, long seed, @Nullable Calibration calibration, @Nullable OwnLock own)
      implements TrialFactory {
    @Override
    public LockTrial create() {
      return new LockTrial(this, (LockWorkload) point.workload());
    }

    @Override
    public List<String> classPath() {
      return own == null ? List.of() : own.classPath();
    }
  }

  private final Topology topology;
  private final Supplier<LockAdapter> locks;
  private final LockRound rounds;

  private LockTrial(LockTrialFactory factory, LockWorkload workload) {
    topology =
        workload.simulatedNodes() > 0
            ? Topology.simulated(workload.simulatedNodes())
            : Topology.system();
    OwnLock own = factory.own();
    locks = own == null ? builtIn(factory.point(), workload, topology) : load(own);
    rounds = rounds(factory, workload);
  }

  private static Supplier<LockAdapter> load(OwnLock own) {
    try {
      return LockAdapter.factory(UserCode.loader(own.classPath()).loadClass(own.className()));
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("the compiled " + own.className() + " is gone", e);
    }
  }

  private static Supplier<LockAdapter> builtIn(
      Point point, LockWorkload workload, Topology topology) {
    String id = point.subject().implementation();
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
    return () -> LockAdapter.of(kind.create(waiting, topology));
  }

  @Override
  protected Map<Metric, Double> runRound() throws InterruptedException {
    return rounds.runRound(() -> new CountingLock(locks.get(), null));
  }

  @Override
  public Map<Metric, Double> finishTurn() {
    Map<Metric, Double> sample = super.finishTurn();
    if (topology.nodes() > 1) {
      followHandOvers(sample);
    }
    return sample;
  }

  /** Asking for the node under the lock takes time, so this is an extra round that is not timed. */
  private void followHandOvers(Map<Metric, Double> sample) {
    List<CountingLock> followed = new ArrayList<>();
    try {
      rounds.runRound(() -> follow(followed));
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
    countCrossings(followed, sample);
  }

  /** In a simulation following the hand-overs takes no time, so the same calls can do it. */
  @Override
  public CallStream calls() {
    List<CountingLock> followed = new ArrayList<>();
    CallStream calls = rounds.calls(() -> follow(followed));
    return new CallStream() {
      @Override
      public Runnable callOf(int worker) {
        return calls.callOf(worker);
      }

      @Override
      public Map<Metric, Double> finish() {
        Map<Metric, Double> sample = new HashMap<>(calls.finish());
        countCrossings(followed, sample);
        return sample;
      }

      @Override
      public boolean isRace() {
        return calls.isRace();
      }
    };
  }

  private CountingLock follow(List<CountingLock> followed) {
    followed.add(new CountingLock(locks.get(), topology.nodes() > 1 ? topology : null));
    return followed.getLast();
  }

  private static void countCrossings(List<CountingLock> followed, Map<Metric, Double> sample) {
    double handOvers = followed.stream().mapToDouble(lock -> (double) lock.handOvers).sum();
    if (handOvers > 0) {
      sample.put(
          Metric.CROSS_NODE_RATIO,
          followed.stream().mapToDouble(lock -> (double) lock.crossings).sum() / handOvers);
    }
  }

  private static LockRound rounds(LockTrialFactory factory, LockWorkload workload) {
    Point point = factory.point();
    long seed = factory.seed();
    return switch (workload.kind()) {
      case CONSUME_CPU ->
          new SingleLockRound(
              point,
              workload,
              new Work.Tokens(workload.inside()),
              _ -> new Work.Tokens(workload.outside()));
      case MATRIX ->
          new SingleLockRound(
              point,
              workload,
              new Work.MatrixProduct(workload.inside(), seed),
              _ -> new Work.MatrixProduct(workload.outside(), seed));
      case FACTORIAL -> {
        Calibration sizes = Objects.requireNonNull(factory.calibration());
        yield new SingleLockRound(
            point,
            workload,
            new Work.Factorial(sizes.inside()),
            _ -> new Work.Factorial(sizes.outside()));
      }
      case TEXT -> new WordCountRound(point, workload, seed);
    };
  }
}
