package org.bankbench.bench.suites.locks;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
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
    int[] taken = new int[outside.length];
    Map<Metric, Double> round =
        threads.time((index, waits) -> taken[index] = act(lock, index, waits));
    // A competing thread enters once more, to find the budget spent.
    long entries = (long) actions + (competing ? taken.length : 0);
    if (lock.entries != entries || Arrays.stream(taken).asLongStream().sum() != actions) {
      throw new WrongResult("two threads were inside the lock at once");
    }
    round.put(Metric.OPERATIONS, (double) actions);
    if (competing && taken.length > 1) {
      round.put(Metric.FAIRNESS_DEVIATION_PCT, fairnessDeviationPercent(taken));
    }
    return round;
  }

  /** Returns the mean distance from a fair share, in percent of that share. */
  static double fairnessDeviationPercent(int[] taken) {
    double fair = Arrays.stream(taken).average().orElseThrow();
    return 100
        * Arrays.stream(taken)
            .mapToDouble(count -> Math.abs(count - fair) / fair)
            .average()
            .orElseThrow();
  }

  private int act(CountingLock lock, int index, WaitTimer waits) {
    int share =
        LockRound.shareStart(actions, index + 1, outside.length)
            - LockRound.shareStart(actions, index, outside.length);
    Work own = outside[index];
    SharedWork section = new SharedWork(lock, index, waits);
    int done = 0;
    while (competing || done < share) {
      own.run();
      section.execute();
      if (section.budgetSpent) {
        break;
      }
      done++;
    }
    return done;
  }

  private final class SharedWork extends CriticalSection {
    boolean budgetSpent;

    SharedWork(CountingLock lock, int thread, WaitTimer waits) {
      super(lock, workload, thread, waits);
    }

    @Override
    void work(long entriesBefore) {
      if (entriesBefore < actions) {
        inside.run();
      } else {
        budgetSpent = true;
      }
    }
  }
}
