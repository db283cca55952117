package org.bankbench.rtm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import org.bankbench.support.Backoff;
import org.bankbench.support.Overtaking;
import org.bankbench.support.Spin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ElidedLockTest {
  private static final int ROUNDS = 200_000;

  private final ElidedLock lock = new ElidedLock();
  private long counter;
  private long inside;

  static void needsRtm() {
    assumeTrue(Rtm.isUsable(), () -> Rtm.whyUnusable().orElseThrow());
  }

  @Test
  void ordinaryJavaCodeCommitsInHardware() {
    needsRtm();
    // The hardware may refuse code that is not yet compiled.
    long sections = 0;
    do {
      for (int i = 0; i < ROUNDS; i++, sections++) {
        lock.atomicLong(() -> ++counter);
      }
    } while (lock.count(RtmEvent.COMMIT) <= sections / 2 && sections < 40 * ROUNDS);
    assertThat(counter).isEqualTo(sections);
    assertThat(lock.count(RtmEvent.COMMIT)).isGreaterThan(sections / 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 10})
  void everySectionRunsOnceAndIsCountedOnce(int attempts) throws Exception {
    var shared = new ElidedLock(new RetryPolicy(attempts));
    inParallel(Thread.ofPlatform().factory(), 8, 50_000, () -> shared.atomicLong(() -> ++counter));
    assertThat(counter).isEqualTo(400_000);
    assertThat(shared.count(RtmEvent.COMMIT) + shared.count(RtmEvent.FALLBACK)).isEqualTo(400_000);
  }

  @Test
  void noAttemptsMeansNoTransaction() {
    var plain = new ElidedLock(new RetryPolicy(0));
    assertThat(plain.atomic(Rtm::test)).isFalse();
    assertThat(plain.count(RtmEvent.FALLBACK)).isEqualTo(1);
  }

  @Test
  void aBodyThatThrowsRunsOnceAndReleasesTheLock() throws Exception {
    Runnable failing =
        () -> {
          counter++;
          throw new IllegalStateException("refused");
        };
    for (int i = 0; i < 20_000; i++) {
      assertThatThrownBy(() -> lock.atomic(failing)).hasMessage("refused");
    }
    inParallel(Thread.ofPlatform().factory(), 1, 1, () -> lock.atomicLong(() -> ++counter));
    assertThat(counter).isEqualTo(20_001);
    assertThat(Rtm.test()).isFalse();
  }

  @Test
  void sectionsNestDeeperThanTheHardwareDoes() {
    for (int i = 0; i < 20_000; i++) {
      nest(1 + i % 12);
    }
    assertThat(counter).isEqualTo(20_000);
    assertThat(lock.count(RtmEvent.COMMIT) + lock.count(RtmEvent.FALLBACK)).isEqualTo(20_000);
  }

  @Test
  void twoLocksCanBeLeftInTheOrderTheyWereTaken() throws Exception {
    var second = new ElidedLock();
    Runnable handOverHand =
        () -> {
          lock.lock();
          second.lock();
          lock.unlock();
          counter++;
          second.unlock();
        };
    inParallel(Thread.ofPlatform().factory(), 4, 20_000, handOverHand);
    assertThat(counter).isEqualTo(80_000);
  }

  @Test
  void aBodyTooLargeForTheHardwareRunsUnderTheLock() {
    long[] large = new long[1 << 20];
    for (int i = 0; i < 200; i++) {
      lock.atomic(
          () -> {
            for (int j = 0; j < large.length; j += 8) {
              large[j]++;
            }
          });
    }
    assertThat(large[0]).isEqualTo(200).isEqualTo(large[large.length - 8]);
    assertThat(lock.count(RtmEvent.FALLBACK)).isEqualTo(200);
    needsRtm();
    assertThat(lock.count(RtmEvent.ABORT_CAPACITY))
        .as("most skip the hardware")
        .isBetween(1L, 100L);
    // Small sections find their way back, nested ones too.
    for (int i = 0; i < 40 * ROUNDS && lock.count(RtmEvent.COMMIT) == 0; i++) {
      nest(2);
    }
    assertThat(lock.count(RtmEvent.COMMIT)).isPositive();
  }

  /** A waiter may pass through the queue and then join it again, and is overtaken once in each. */
  @ParameterizedTest
  @ValueSource(ints = {0, 10})
  void aHolderThatLocksAgainAtOnceOvertakesAnOverdueWaiterOnlyAFewTimes(int attempts)
      throws Exception {
    var shared = new ElidedLock(new RetryPolicy(attempts));
    for (int round = 1; round <= 20; round++) {
      takeRealLock(shared);
      Thread waiter = Thread.ofPlatform().daemon().start(() -> shared.atomicLong(() -> ++counter));
      long sleeps = 0;
      for (int releases = 0; counter < round; releases++) {
        assertThat(releases).isLessThan(5);
        sleeps = awaitAnotherSleep(waiter, sleeps);
        Spin.forNanos(Overtaking.LIMIT_NANOS);
        shared.unlock();
        takeRealLock(shared);
      }
      shared.unlock();
      waiter.join();
    }
  }

  @Test
  void aVirtualThreadThatYieldsInsideStillExcludesOthers() throws Exception {
    Runnable yielding =
        () -> {
          counter += ++inside;
          Backoff.yieldNow();
          inside--;
        };
    inParallel(Thread.ofVirtual().factory(), 16, 10_000, () -> lock.atomic(yielding));
    assertThat(counter).isEqualTo(160_000);
  }

  @Test
  void unlockingWithoutTheLockIsAnError() {
    assertThatThrownBy(lock::unlock).isInstanceOf(IllegalMonitorStateException.class);
    var other = new ElidedLock();
    assertThatThrownBy(() -> other.atomic(lock::unlock))
        .isInstanceOf(IllegalMonitorStateException.class);
  }

  private static void takeRealLock(ElidedLock lock) {
    lock.lock();
    Rtm.abort(0);
  }

  /** A thread's state would not do: it stays WAITING for a while after the thread is woken. */
  private static long awaitAnotherSleep(Thread thread, long sleepsSoFar) {
    for (int round = 0; ; round = Backoff.pause(round)) {
      ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(thread.threadId());
      if (info.getWaitedCount() > sleepsSoFar && info.getThreadState() == Thread.State.WAITING) {
        return info.getWaitedCount();
      }
    }
  }

  private void nest(int depth) {
    lock.atomic(depth == 1 ? () -> counter++ : (Runnable) () -> nest(depth - 1));
  }

  private static void inParallel(ThreadFactory factory, int threads, int rounds, Runnable step)
      throws Exception {
    List<Future<?>> running = new ArrayList<>();
    try (var pool = Executors.newThreadPerTaskExecutor(factory)) {
      for (int t = 0; t < threads; t++) {
        running.add(
            pool.submit(
                () -> {
                  for (int i = 0; i < rounds; i++) {
                    step.run();
                  }
                }));
      }
    }
    for (Future<?> thread : running) {
      thread.get();
    }
  }
}
