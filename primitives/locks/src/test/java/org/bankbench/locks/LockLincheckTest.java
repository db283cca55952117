package org.bankbench.locks;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bankbench.locks.Placement.TWO_NODES;
import static org.bankbench.locks.Placement.TWO_NODES_OF_TWO_CLUSTERS;
import static org.bankbench.locks.WaitPolicy.PARK;
import static org.junit.jupiter.params.provider.EnumSource.Mode.EXCLUDE;

import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Threads draw numbers from a plain counter under a lock, in many interleavings. A number drawn
 * twice or a thread that waits for ever fails the test. Waiters park at once, so that every wait
 * needs its node signalled. The checker assumes sequential consistency and lets a parked thread
 * wake for no reason, so memory order and the unpark itself are left to jcstress.
 */
@Tag("model-check")
public class LockLincheckTest {
  /** Lincheck makes the subject itself, so this is the only way to give it a lock. */
  private static Supplier<Lock> locks;

  @ParameterizedTest
  @EnumSource(
      mode = EXCLUDE,
      names = {"REENTRANT", "REENTRANT_FAIR"})
  void excludesAndWakesAcrossTwoNodes(LockKind kind) {
    checkOnTwoNodes(() -> kind.create(PARK, TWO_NODES));
  }

  @Test
  void hmcsExcludesAndWakesOnThreeLevelsWithShortCohorts() {
    check(
        () -> new HmcsLock(PARK, TWO_NODES_OF_TWO_CLUSTERS, 2),
        "draw 2, draw 0",
        "draw 0",
        "draw 1");
  }

  /** The checker's clock stands still, so here a head is overdue from its arrival. */
  @Test
  void numaMcsExcludesAndWakesWhenItHandsOver() {
    checkOnTwoNodes(() -> new NumaMcsLock(PARK, TWO_NODES, (arrival, _) -> arrival));
  }

  @Test
  void aConditionOfNumaMcsLosesNoSignal() {
    locks = () -> LockKind.NUMA_MCS.create(PARK, TWO_NODES);
    ModelCheck.run(ConditionTurns.class, NoResults.class, "take 2", "take 1", "take 0");
  }

  @Test
  void waitersThatLeaveAnAbortableQueueStrandNobody() {
    ModelCheck.run(Leavers.class, NoResults.class, "stay", "leave, stay", "leave, leave");
  }

  @Test
  void catchesALockThatLetsTwoIn() {
    assertThatThrownBy(() -> checkOnTwoNodes(BrokenLocks.TestThenSet::new))
        .isInstanceOf(LincheckAssertionError.class)
        .hasMessageContaining("Invalid execution results");
  }

  @Test
  void catchesALockThatLosesAWakeUp() {
    assertThatThrownBy(() -> checkOnTwoNodes(BrokenLocks.NoSecondLook::new))
        .isInstanceOf(LincheckAssertionError.class)
        .hasMessageContaining("hung");
  }

  /** Two threads go deeper; three are the fewest that put one waiter behind another. */
  private static void checkOnTwoNodes(Supplier<Lock> kind) {
    check(kind, "draw 0, draw 1", "draw 0");
    check(kind, "draw 0", "draw 1", "draw 0");
  }

  private static void check(Supplier<Lock> kind, String... threads) {
    locks = kind;
    ModelCheck.run(GuardedCounter.class, PlainCounter.class, threads);
  }

  public static class GuardedCounter {
    private final Lock lock = locks.get();
    private int value;

    public int draw(int leaf) {
      Placement.moveTo(leaf);
      lock.lock();
      try {
        return ++value;
      } finally {
        lock.unlock();
      }
    }
  }

  public static class PlainCounter {
    private int value;

    public int draw(int leaf) {
      return ++value;
    }
  }

  /** Each thread waits for its own turn. */
  public static class ConditionTurns {
    private final Lock lock = locks.get();
    private final Condition changed = lock.newCondition();
    private int turn;

    public void take(int mine) {
      Placement.moveTo(mine % 2);
      lock.lock();
      try {
        while (turn != mine) {
          changed.awaitUninterruptibly();
        }
        turn++;
        changed.signalAll();
      } finally {
        lock.unlock();
      }
    }
  }

  /** Some threads wait for their turn at the head; others leave if it is not theirs at once. */
  public static class Leavers {
    private final AbortableQueue queue = new AbortableQueue();
    private int heads;

    public void stay() {
      visit(WaitLimit.NONE);
    }

    public void leave() {
      visit(WaitLimit.forNanos(0));
    }

    private void visit(WaitLimit limit) {
      AbortableQueue.Node head = queue.awaitTurn(PARK, limit);
      if (head != null) {
        if (heads++ != 0) {
          throw new IllegalStateException("two heads");
        }
        heads--;
        head.passTurn(PARK);
      }
    }
  }

  /** Specifies calls that only have to return, without an exception. */
  public static class NoResults {
    public void take(int mine) {}

    public void stay() {}

    public void leave() {}
  }
}
