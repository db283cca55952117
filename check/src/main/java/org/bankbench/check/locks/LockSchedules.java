package org.bankbench.check.locks;

import java.util.List;
import org.bankbench.check.hardware.Outcomes;
import org.bankbench.check.hardware.Schedules;
import org.bankbench.check.model.Rule;
import org.bankbench.simulator.model.Work;
import org.bankbench.toolkit.userlock.LockAdapter;

/** Each call takes the lock, and raises two counters that are equal whenever the lock is free. */
record LockSchedules(String lockClass) implements Schedules {
  @Override
  public Work work(Shape shape, Outcomes outcomes) throws ClassNotFoundException {
    LockAdapter lock = LockAdapter.factory(Class.forName(lockClass)).get();
    GuardedPair pair = new GuardedPair();
    return new Work() {
      @Override
      public Runnable callOf(int thread) {
        GuardedPair.Section section = pair.new Section(thread, outcomes);
        return () -> {
          lock.runLocked(section);
          outcomes.add(thread, Outcomes.returning(section.seen));
        };
      }

      @Override
      public void verify() {
        outcomes.add(shape.threads(), Outcomes.returning(pair.count()));
      }
    };
  }

  @Override
  public Model model(Shape shape) {
    return new Count();
  }

  @Override
  public List<String> opening(Shape shape) {
    return List.of("count and copy are 0");
  }

  @Override
  public String describe(Shape shape, int thread, int index) {
    return thread < shape.threads() ? "lock(); count++; copy++; unlock()" : "count";
  }

  @Override
  public Rule rule() {
    return Rule.ISOLATED_FROM_FALLBACK;
  }

  private static final class Count implements Model {
    private long count;

    @Override
    public String state() {
      return String.valueOf(count);
    }

    @Override
    public String next(int thread, int index) {
      return Outcomes.returning(count++);
    }

    @Override
    public Model copy() {
      Count copy = new Count();
      copy.count = count;
      return copy;
    }
  }
}
