package org.bankbench.locks;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.EnumSource.Mode.EXCLUDE;

import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.Lock;
import org.bankbench.support.Backoff;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every lock promises. */
@SuppressWarnings("LockNotBeforeTry") // A failed test's lock is never used again.
class LockContractTest {
  private static final ThreadFactory PLATFORM = Thread.ofPlatform().daemon().factory();
  private static final ThreadFactory VIRTUAL = Thread.ofVirtual().factory();

  @ParameterizedTest
  @EnumSource
  void tryLockSucceedsExactlyWhenTheLockIsFree(LockKind kind) throws Exception {
    for (WaitPolicy policy : WaitPolicy.values()) {
      Lock lock = kind.create(policy, Topology.system());
      assertThat(lock.tryLock()).isTrue();
      assertThat(Worker.start(lock::tryLock).result()).isFalse();
      lock.unlock();
      lock.lock();
      assertThat(Worker.start(lock::tryLock).result()).isFalse();
      lock.unlock();
      assertThat(Worker.start(lock::tryLock).result()).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource
  void refusesToReleaseAFreeLockAndStaysUsable(LockKind kind) {
    Lock lock = kind.create();
    assertThatThrownBy(lock::unlock).isInstanceOf(IllegalMonitorStateException.class);
    lock.lock();
    lock.unlock();
    assertThatThrownBy(lock::unlock).isInstanceOf(IllegalMonitorStateException.class);
    assertThat(lock.tryLock()).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void losesNoUpdateOnAnyTopology(LockKind kind) throws Exception {
    for (Topology topology :
        List.of(Topology.system(), Topology.simulated(4), Topology.simulated(2, 2, 2))) {
      for (WaitPolicy policy : List.of(WaitPolicy.SPIN_THEN_PARK, WaitPolicy.PARK)) {
        Lock lock = kind.create(policy, topology);
        assertThat(CountingThreads.count(lock, PLATFORM, 8, 100, () -> {})).isEqualTo(800);
        assertThat(CountingThreads.count(lock, VIRTUAL, 64, 50, Backoff::yieldNow))
            .isEqualTo(3_200);
      }
    }
  }

  /** Few rounds: on a busy machine each hand-over can cost a time slice. */
  @ParameterizedTest
  @EnumSource
  void losesNoUpdateWhenItOnlySpins(LockKind kind) throws Exception {
    Lock lock = kind.create(WaitPolicy.SPIN, Topology.simulated(2));
    assertThat(CountingThreads.count(lock, PLATFORM, 2, 200, () -> {})).isEqualTo(400);
  }

  @ParameterizedTest
  @EnumSource(
      mode = EXCLUDE,
      names = {"REENTRANT", "REENTRANT_FAIR", "NUMA_MCS_CLASSIC"}) // The last one's head polls.
  void anInterruptedThreadStillWaitsAndKeepsItsInterrupt(LockKind kind) throws Exception {
    Lock lock = kind.create();
    lock.lock();
    Worker<Boolean> waiter =
        Worker.start(
                () -> {
                  Thread.currentThread().interrupt();
                  lock.lock();
                  lock.unlock();
                  return Thread.interrupted();
                })
            .parked();
    lock.unlock();
    assertThat(waiter.result()).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void neverAsksWhereAThreadRunsWithoutContention(LockKind kind) {
    Topology unaskable =
        new Topology(
            List.of(new int[] {0, 0}),
            new int[] {0, 1},
            () -> {
              throw new AssertionError("asked for the current node");
            },
            true);
    Lock lock = kind.create(WaitPolicy.SPIN_THEN_PARK, unaskable);
    lock.lock();
    lock.unlock();
    assertThat(lock.tryLock()).isTrue();
    lock.unlock();
  }

  @ParameterizedTest
  @EnumSource(
      mode = EXCLUDE,
      names = {"REENTRANT", "REENTRANT_FAIR", "NUMA_MCS"})
  void saysWhatItLeavesOut(LockKind kind) {
    Lock lock = kind.create();
    assertThatThrownBy(lock::lockInterruptibly)
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining("interruptible");
    assertThatThrownBy(() -> lock.tryLock(1, SECONDS))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining("timed");
    assertThatThrownBy(lock::newCondition)
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining("conditions");
  }
}
