package org.bankbench.locks;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.Lock;
import org.bankbench.support.Backoff;
import org.bankbench.support.Overtaking;
import org.bankbench.support.Spin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The parts of {@code Lock} that {@code numa-mcs} adds to its source. */
@SuppressWarnings("LockNotBeforeTry") // A failed test's lock is never used again.
class NumaMcsLockTest {
  private final Lock lock = LockKind.NUMA_MCS.create(WaitPolicy.PARK, Placement.TWO_NODES);
  private long entries;

  @Test
  void isFreeOnlyAfterAsManyReleasesAsAcquisitions() throws Exception {
    lock.lock();
    lock.lockInterruptibly();
    assertThat(lock.tryLock()).isTrue();
    assertThat(lock.tryLock(0, DAYS)).isTrue();
    for (int holds = 4; holds > 0; holds--) {
      assertThat(Worker.start(lock::tryLock).result()).isFalse();
      lock.unlock();
    }
    assertThat(Worker.start(lock::tryLock).result()).isTrue();
  }

  @Test
  void refusesAReleaseByAnotherThreadAndStaysHeld() throws Exception {
    lock.lock();
    assertThatThrownBy(Worker.start(Executors.callable(lock::unlock))::result)
        .cause()
        .isInstanceOf(IllegalMonitorStateException.class)
        .hasMessageContaining("held by thread " + Thread.currentThread().threadId());
    assertThat(Worker.start(lock::tryLock).result()).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void timesOutNoEarlierThanAsked(WaitPolicy policy) throws Exception {
    Lock held = LockKind.NUMA_MCS.create(policy, Topology.system());
    held.lock();
    long start = System.nanoTime();
    assertThat(Worker.start(() -> held.tryLock(20, MILLISECONDS)).result()).isFalse();
    assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(MILLISECONDS.toNanos(20));
  }

  @Test
  void takesExtremeTimeoutsLiterally() throws Exception {
    lock.lock();
    assertThat(Worker.start(() -> lock.tryLock(Long.MIN_VALUE, DAYS)).result()).isFalse();
    Worker<Boolean> patient = Worker.start(() -> lock.tryLock(Long.MAX_VALUE, DAYS)).parked();
    lock.unlock();
    assertThat(patient.result()).isTrue();
  }

  @Test
  void aPendingInterruptIsThrownAndClearedEvenIfTheLockIsFree() throws Exception {
    Thread.currentThread().interrupt();
    assertThatThrownBy(lock::lockInterruptibly).isInstanceOf(InterruptedException.class);
    assertThat(Thread.interrupted()).isFalse();
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> lock.tryLock(1, DAYS)).isInstanceOf(InterruptedException.class);
    assertThat(Worker.start(lock::tryLock).result()).isTrue();
  }

  @Test
  void aTimedWaitCanBeInterrupted() {
    lock.lock();
    Worker<Boolean> waiter = Worker.start(() -> lock.tryLock(1, DAYS)).parked();
    waiter.thread().interrupt();
    assertThatThrownBy(waiter::result).hasCauseInstanceOf(InterruptedException.class);
  }

  /** Each digit is a place in one queue of four; the waiters leave in the order of the digits. */
  @ParameterizedTest
  @ValueSource(strings = {"0", "1", "3", "01", "10", "12", "21", "23", "32", "0123", "3210"})
  void waitersThatLeaveDoNotStrandTheRest(String leavers) throws Exception {
    lock.lock();
    List<Worker<Boolean>> queued = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      queued.add(Worker.start(this::enterInterruptibly).parked());
    }
    List<Worker<Boolean>> staying = new ArrayList<>(queued);
    for (int place : leavers.chars().toArray()) {
      Worker<Boolean> leaver = queued.get(place - '0');
      leaver.thread().interrupt();
      assertThatThrownBy(leaver::result).hasCauseInstanceOf(InterruptedException.class);
      staying.remove(leaver);
    }
    staying.add(Worker.start(this::enterInterruptibly).parked());
    lock.unlock();
    Worker.joinAll(staying);
    assertThat(entries).isEqualTo(5 - leavers.length());
  }

  @Test
  void timeoutsAmongPatientWaitersLoseNoUpdateAndNoWakeUp() throws Exception {
    losesNothingAmidTimeouts(lock);
  }

  private void losesNothingAmidTimeouts(Lock lock) throws Exception {
    List<Worker<Integer>> workers = new ArrayList<>();
    for (int seed = 0; seed < 12; seed++) {
      var random = new SplittableRandom(seed);
      workers.add(Worker.startOn(seed % 2, () -> enterOrTimeOut(lock, random, 500)));
    }
    long reported = 0;
    for (Worker<Integer> worker : workers) {
      reported += worker.result();
    }
    assertThat(entries).isEqualTo(reported);
    assertThat(lock.tryLock()).isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"PARK", "SPIN_THEN_PARK"})
  void aHolderThatLocksAgainAtOnceCannotOvertakeAnOverdueWaiter(WaitPolicy policy)
      throws Exception {
    Lock contested = LockKind.NUMA_MCS.create(policy, Topology.system());
    for (int round = 1; round <= 20; round++) {
      // Taken anew: a holder that had to queue may still be the head, and only a head is overdue.
      contested.lock();
      Worker<Long> waiter = Worker.start(() -> enter(contested)).parked();
      Spin.forNanos(Overtaking.LIMIT_NANOS);
      contested.unlock();
      contested.lock();
      assertThat(entries).isEqualTo(round);
      contested.unlock();
      waiter.result();
    }
  }

  /** Every head is overdue at once, so hand-overs race with timeouts all the time. */
  @ParameterizedTest
  @EnumSource(names = {"PARK", "SPIN_THEN_PARK"})
  void aHandOverToAWaiterThatGivesUpLosesNeitherTheLockNorAnUpdate(WaitPolicy policy)
      throws Exception {
    losesNothingAmidTimeouts(new NumaMcsLock(policy, Placement.TWO_NODES, (arrival, _) -> arrival));
  }

  @Test
  void pollingBehindAStalledHeadDoesNotGrowTheQueue() {
    AbortableQueue queue = new AbortableQueue();
    AbortableQueue.Node head = queue.awaitTurn(WaitPolicy.PARK, WaitLimit.NONE);
    for (int poll = 0; poll < 1_000; poll++) {
      assertThat(queue.awaitTurn(WaitPolicy.PARK, WaitLimit.forNanos(0))).isNull();
    }
    assertThat(head.next.next).isNull();
  }

  private long enter(Lock contested) {
    contested.lock();
    try {
      return ++entries;
    } finally {
      contested.unlock();
    }
  }

  private boolean enterInterruptibly() throws InterruptedException {
    lock.lockInterruptibly();
    entries++;
    lock.unlock();
    return true;
  }

  private int enterOrTimeOut(Lock lock, SplittableRandom random, int rounds)
      throws InterruptedException {
    int entered = 0;
    for (int round = 0; round < rounds; round++) {
      long nanos =
          random.nextInt(8) == 0 ? Long.MAX_VALUE : random.nextLong(MICROSECONDS.toNanos(50));
      if (lock.tryLock(nanos, NANOSECONDS)) {
        long seen = entries;
        Backoff.yieldNow();
        entries = seen + 1;
        lock.unlock();
        entered++;
      }
    }
    return entered;
  }
}
