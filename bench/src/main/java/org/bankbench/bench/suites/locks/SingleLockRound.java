package org.bankbench.bench.suites.locks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.bankbench.bench.measure.fork.CallStream;
import org.bankbench.bench.measure.fork.Fairness;
import org.bankbench.bench.measure.fork.WaitTimer;
import org.bankbench.bench.measure.fork.WrongResult;
import org.bankbench.bench.plan.Point;
import org.bankbench.bench.results.Metric;

/**
 * Each thread repeats: private work, then shared work under the one lock. For {@code factorial} the
 * threads race for one budget of actions, so their shares show how fair the lock is. Otherwise the
 * actions are split evenly, and there is no fairness to report.
 */
final class SingleLockRound implements LockRound {
  private final LockWorkload workload;
  private final LockWorkers threads;
  private final int actions;
  private final boolean competing;
  private final Work inside;
  private final Work[] outside;

  SingleLockRound(Point point, LockWorkload workload, Work inside, IntFunction<Work> outside) {
    this.workload = workload;
    threads = new LockWorkers(point);
    this.inside = inside;
    this.outside = new Work[point.threads()];
    Arrays.setAll(this.outside, outside);
    actions = workload.actions();
    competing = workload.kind() == LockWorkload.WorkKind.FACTORIAL;
  }

  @Override
  public Map<Metric, Double> runRound(Supplier<CountingLock> locks) throws InterruptedException {
    CountingLock lock = locks.get();
    long[] taken = new long[outside.length];
    Map<Metric, Double> round =
        threads.time((index, waits) -> taken[index] = act(lock, index, waits));
    // A competing thread enters once more, to find the budget spent.
    long entries = (long) actions + (competing ? taken.length : 0);
    requireExclusion(lock.entries == entries && Arrays.stream(taken).sum() == actions);
    round.put(Metric.OPERATIONS, (double) actions);
    if (competing && taken.length > 1) {
      round.put(Metric.FAIRNESS_DEVIATION_PCT, Fairness.deviationPercent(taken));
    }
    return round;
  }

  @Override
  public CallStream calls(Supplier<CountingLock> locks) {
    CountingLock lock = locks.get();
    List<Actor> actors = new ArrayList<>();
    return new CallStream() {
      @Override
      public Runnable callOf(int worker) {
        actors.add(new Actor(lock, worker, threads.timer(worker), Long.MAX_VALUE));
        return actors.getLast()::act;
      }

      @Override
      public Map<Metric, Double> finish() {
        requireExclusion(lock.entries == actors.stream().mapToLong(actor -> actor.done).sum());
        return Map.of();
      }

      @Override
      public boolean isRace() {
        return competing;
      }
    };
  }

  private static void requireExclusion(boolean countsAgree) {
    if (!countsAgree) {
      throw new WrongResult("two threads were inside the lock at once");
    }
  }

  private long act(CountingLock lock, int index, WaitTimer waits) {
    int share =
        LockRound.shareStart(actions, index + 1, outside.length)
            - LockRound.shareStart(actions, index, outside.length);
    Actor actor = new Actor(lock, index, waits, actions);
    while (!actor.budgetSpent && (competing || actor.done < share)) {
      actor.act();
    }
    return actor.done;
  }

  /** One thread. It does no shared work once the lock has been entered {@code budget} times. */
  private final class Actor extends CriticalSection {
    private final Work own;
    private final long budget;
    boolean budgetSpent;
    long done;

    Actor(CountingLock lock, int thread, WaitTimer waits, long budget) {
      super(lock, workload, thread, waits);
      own = outside[thread];
      this.budget = budget;
    }

    void act() {
      own.run();
      execute();
      done += budgetSpent ? 0 : 1;
    }

    @Override
    void work(long entriesBefore) {
      if (entriesBefore < budget) {
        inside.run();
      } else {
        budgetSpent = true;
      }
    }
  }
}
